//! The editor's window. Knows nothing of algorithms.
