//! From a problem to an audited route. Knows nothing of the window or of files.

mod exact;
mod improve;
mod incumbent;
mod model;
mod preference;
mod search;
mod solution;
mod solver;
mod stop;
#[cfg(test)]
mod tests;
pub mod thesis;

pub use model::suggest_start;
pub use solution::{Method, Solution, SolveError};
pub use solver::Solver;
pub use stop::Stop;

use crate::route::Problem;

/// Solves from nothing. `publish` sees each better route or bound on the way.
pub fn solve(
    problem: &Problem,
    method: Method,
    stop: &Stop,
    publish: &mut dyn FnMut(&Solution),
) -> Result<Solution, SolveError> {
    match method {
        Method::Relaxed => return thesis::relaxed(problem),
        Method::Thesis => return thesis::heuristic(problem, stop),
        Method::Best | Method::Quick => {}
    }
    let mut solver = Solver::default();
    // A first route is worth waiting for, even when time is up or the user has interrupted.
    let mut best = solver.first(problem, &Stop::default())?;
    publish(&best);
    if method == Method::Best {
        solver.improve(stop, &mut |solution| {
            best = solution.clone();
            publish(solution);
        });
    }
    Ok(Solution { method, ..best })
}

/// Runs two jobs at once, or one after the other where no thread is to be had.
fn side_by_side<A, B: Send>(first: impl FnOnce() -> A, second: impl Fn() -> B + Sync) -> (A, B) {
    std::thread::scope(|scope| {
        let other = std::thread::Builder::new().spawn_scoped(scope, &second);
        (first(), other.ok().and_then(|other| other.join().ok()).unwrap_or_else(&second))
    })
}
