//! Builds and improves routes by minimum-cost flow on the turn graph.

mod anneal;
mod circulation;
mod islands;
mod join;

use self::anneal::Annealer;
pub use self::{circulation::Circulation, islands::Bond, join::Joiner};
use super::model::{Instance, Tour};

/// The tour for a choice of options, improved by `sweeps` tries at every handle.
pub fn construct(instance: &Instance, choices: Vec<u32>, sweeps: usize) -> Option<Tour> {
    descend(Circulation::new(instance, choices, &[])?, sweeps)
}

fn descend(circulation: Circulation, sweeps: usize) -> Option<Tour> {
    let mut annealer = Annealer::new(circulation, 0);
    annealer.joiner.join_all(&mut annealer.circulation, Bond::Spliceable).then_some(())?;
    for _ in 0..sweeps {
        for handle in annealer.handles() {
            annealer.step(handle, 0.0);
        }
    }
    annealer.joiner.tour(&annealer.circulation)
}
