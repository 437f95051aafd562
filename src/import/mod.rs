//! Reads users' files, one module per format.
