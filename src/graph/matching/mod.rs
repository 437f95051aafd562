//! Minimum-weight perfect matching.
