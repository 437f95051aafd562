//! Branch and cut: proves how good a tour is, and finds the best one.

mod branching;
mod connectivity;
mod formulation;
mod lp;
mod parity;
mod sum;
#[cfg(test)]
mod tests;
mod tree;

pub use lp::DefaultLp;
pub use tree::{Effort, branch_and_cut};

/// A cut that the solution misses by less is not worth a row.
const VIOLATION: f64 = 0.02;
