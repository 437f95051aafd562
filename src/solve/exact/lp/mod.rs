//! The one narrow door to a linear programming solver.

#[cfg(feature = "highs")]
mod highs;
#[cfg(any(test, not(feature = "highs")))]
pub mod microlp;
#[cfg(test)]
mod tests;

#[cfg(feature = "highs")]
pub use self::highs::Highs as DefaultLp;
#[cfg(not(feature = "highs"))]
pub use self::microlp::Microlp as DefaultLp;
use crate::solve::Stop;

/// A variable from 0 up.
#[derive(Clone, Copy, Debug)]
pub struct Column {
    pub cost: f64,
    pub most: f64,
}

/// `terms ≥ least`, or `terms = least`. Columns appear once each, in order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row {
    pub terms: Vec<(u32, i32)>,
    pub least: i32,
    pub is_equation: bool,
}

impl Row {
    /// Negative where the values fall short.
    pub fn slack(&self, values: &[f64]) -> f64 {
        let terms = self.terms.iter().map(|&(column, by)| f64::from(by) * values[column as usize]);
        terms.sum::<f64>() - f64::from(self.least)
    }
}

#[derive(Clone, Debug)]
pub struct Optimum {
    pub objective: f64,
    pub values: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    Stopped,
    /// The solver gave up. Nothing follows from that about the program.
    Failed,
}

/// Minimises over rows that grow: cuts stay for good, branches come and go as on a stack.
pub trait Lp {
    fn new(columns: Vec<Column>, rows: Vec<Row>) -> Self;

    fn cut(&mut self, row: Row);

    fn branch(&mut self, row: Row);

    /// Takes back the latest branch.
    fn backtrack(&mut self);

    /// `None` if the program is infeasible or its optimum is above `cutoff`.
    fn solve(&mut self, cutoff: f64, stop: &Stop) -> Result<Option<Optimum>, Halt>;
}
