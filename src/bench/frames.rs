//! Times a frame.
