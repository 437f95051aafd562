//! Writes routes, one module per format.
