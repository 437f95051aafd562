//! From a problem to an audited route. Knows nothing of the window or of files.

mod solution;
mod stop;
pub mod thesis;

pub use solution::{Method, Solution, SolveError};
pub use stop::Stop;
