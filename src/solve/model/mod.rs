//! From a problem in streets to an instance in indices, on which every route is legal.

mod explain;
mod instance;
mod law;
mod reach;
mod region;
mod start;
mod tour;
mod turn_graph;

pub use instance::{CLOSING_LEG, Instance, Leg, Task};
pub use law::Laws;
pub use start::suggest_start;
pub use tour::Tour;

use self::{law::Law, reach::Reach, region::Region, turn_graph::TurnGraph};
use super::SolveError;
use crate::{
    network::{Dart, StreetId},
    route::{Cost, Duty, Problem, Route, Step, Unserved},
};

/// What can be served, and the graph to serve it on.
#[derive(Clone)]
pub struct Model {
    /// Every leg of the region that some route could use.
    pub instance: Instance,
    /// Where a route has points of no return, the instance with one way through them chosen.
    /// On it, any choice of options can be completed to a route.
    committed: Option<Instance>,
    /// What each task but the closing one stands for.
    pub duties: Vec<(StreetId, Duty)>,
    pub unserved: Vec<Unserved>,
    /// Only then is a bound on the instance a bound on the problem.
    pub is_whole_map: bool,
    /// What one unit of the instance's costs is worth. Every route costs a whole number of them.
    unit: Cost,
    serving_cost: Cost,
}

impl Model {
    pub fn of_whole_map(problem: &Problem, laws: Laws) -> Result<Self, SolveError> {
        let law = Law::new(problem, laws);
        let graph = TurnGraph::new(&law, &Region::whole(problem));
        let reach = Reach::new(&graph).ok_or(SolveError::NoWayToEnd)?;
        Ok(Self::new(&law, graph, reach))
    }

    /// Looks only so many streets beyond the services and `known`, and further if that decides
    /// whether something can be served. A small district on a large map stays cheap that way.
    pub fn of_surroundings(
        problem: &Problem,
        known: &[Dart],
        mut margin: usize,
    ) -> Result<Self, SolveError> {
        let law = Law::new(problem, Laws::ALL);
        loop {
            let graph = TurnGraph::new(&law, &Region::around(problem, known, margin));
            match Reach::new(&graph) {
                Some(reach) if !reach.could_grow(&graph) => {
                    return Ok(Self::new(&law, graph, reach));
                }
                None if graph.border.is_empty() => return Err(SolveError::NoWayToEnd),
                _ => margin = 3 * margin + 1,
            }
        }
    }

    fn new(law: &Law, graph: TurnGraph, reach: Reach) -> Self {
        let unserved = explain::unserved(law, &graph, &reach);
        let served = graph.owed.iter().zip(&reach.served).filter(|(_, served)| **served);
        let duties: Vec<_> = served.map(|(owed, _)| (owed.street, owed.duty)).collect();
        let serving_cost = duties.iter().map(|&(street, _)| law.problem.serving_cost(street)).sum();
        let (is_whole_map, unit) = (graph.border.is_empty(), graph.unit);
        let (instance, committed) = reach.into_instances(graph.instance);
        Self { instance, committed, duties, unserved, is_whole_map, unit, serving_cost }
    }

    pub fn committed(&self) -> &Instance {
        self.committed.as_ref().unwrap_or(&self.instance)
    }

    /// The problem's cost for one of the instance's.
    pub fn cost(&self, units: i64) -> Cost {
        units * self.unit + self.serving_cost
    }

    /// Each service falls to the first pass that can do it.
    pub fn route(&self, tour: &Tour) -> Route {
        let serves = tour.serving_passes(&self.instance);
        let passes = tour.legs.iter().zip(serves);
        let step = |(&leg, task): (&u32, Option<u32>)| {
            Some(Step { dart: self.instance.leg(leg).dart?, serves: task.is_some() })
        };
        Route { steps: passes.filter_map(step).collect(), unserved: self.unserved.clone() }
    }
}
