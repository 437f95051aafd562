//! What is asked and what is answered. Knows nothing of how routes are found.

mod audit;
pub mod directions;
mod problem;
mod unserved;

pub use audit::{Audited, Fault, Figures, Violation, ViolationKind, audit};
#[cfg(test)]
pub use problem::to_cost;
pub use problem::{Cost, Duty, Objective, Problem, Service, Settings, UTurns, from_cost};
pub use unserved::{Cause, Obstacle, Unserved};

use crate::network::Dart;

/// One pass along one street.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub dart: Dart,
    pub serves: bool,
}

/// A route as a method gives it. Only an [`Audited`] one is shown or written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Route {
    pub steps: Vec<Step>,
    /// In order of street.
    pub unserved: Vec<Unserved>,
}

impl Route {
    pub fn darts(&self) -> Vec<Dart> {
        self.steps.iter().map(|step| step.dart).collect()
    }
}
