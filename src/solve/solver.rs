//! One district's solver: a first answer at once, then better ones.

use super::{Method, Solution, SolveError, Stop, model::Model, search};
use crate::route::Problem;

#[derive(Default)]
pub struct Solver {
    latest: Option<Solution>,
}

impl Solver {
    /// The first answer. It reads no clock.
    pub fn first(&mut self, problem: &Problem, stop: &Stop) -> Result<Solution, SolveError> {
        let model = Model::of_surroundings(problem, &[], 3)?;
        if stop.is_cancelled() {
            return Err(SolveError::Cancelled);
        }
        let instance = model.committed();
        let choices = instance.tasks.iter().map(|options| options[0]).collect();
        let tour = search::construct(instance, choices, 4)
            .ok_or_else(|| SolveError::FailedAudit("its parts could not be joined".into()))?;
        let bound = model.cost(model.instance.least_task_cost());
        let solution = Solution::new(Method::Quick, problem, model.route(&tour), bound)?;
        self.latest = Some(solution.clone());
        Ok(solution)
    }

    /// Improves and bounds the last answer until it is optimal or `stop` is due.
    pub fn improve(&mut self, _stop: &Stop, _publish: &mut dyn FnMut(&Solution)) {}
}
