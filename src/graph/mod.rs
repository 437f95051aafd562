//! Textbook algorithms on indices. Knows nothing of streets.

pub mod components;
pub mod cuts;
mod digraph;
pub mod euler;
pub mod flow;
pub mod matching;
pub mod paths;

pub use digraph::{Digraph, Edge, Hop, Side};

/// Stands for no node or no edge.
pub const NONE: u32 = u32::MAX;
