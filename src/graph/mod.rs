//! Textbook algorithms on indices. Knows nothing of streets.

pub mod matching;
