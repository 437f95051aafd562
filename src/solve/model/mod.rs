//! From a problem in streets to an instance in indices, on which every route is legal.

mod explain;
mod instance;
mod law;
mod reach;
mod region;
mod relevance;
mod start;
mod tour;
mod turn_graph;

pub use instance::{CLOSING_LEG, Instance, Leg, Task};
pub use law::Laws;
pub use start::suggest_start;
pub use tour::Tour;

use self::{law::Law, reach::Reach, region::Region, turn_graph::TurnGraph};
use super::{SolveError, Stop};
use crate::{
    network::{Dart, StreetId},
    route::{Audited, Cost, Duty, Problem, Route, Step, Unserved},
};

/// Streets beyond the services from which detours are looked for.
const PROOF_MARGIN: usize = 2;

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
    /// The instance holds a shortest route, so a bound on it is a bound on the problem.
    pub is_exact: bool,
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

    /// A model for the same services as the route's that is small, and exact if that can be had.
    pub fn for_proof(audited: &Audited, stop: &Stop) -> Option<Self> {
        let (problem, known) = (&audited.problem, audited.route.darts());
        let serves_the_same = |model: &Self| {
            let missed = |unserved: &Unserved| (unserved.street, unserved.missed);
            model.unserved.iter().map(missed).eq(audited.route.unserved.iter().map(missed))
        };
        let exact = Self::of_whole_map(problem, Laws::ALL).ok().filter(serves_the_same);
        let small =
            exact.and_then(|whole| whole.trimmed(problem, &known, stop)).filter(serves_the_same);
        small.or_else(|| {
            Self::of_surroundings(problem, &known, 2 * PROOF_MARGIN).ok().filter(serves_the_same)
        })
    }

    /// The whole map's model without the streets that no shortest route would use.
    fn trimmed(self, problem: &Problem, known: &[Dart], stop: &Stop) -> Option<Self> {
        if Region::is_taken_whole(problem) {
            return Some(self);
        }
        let mut region = Region::around(problem, known, PROOF_MARGIN);
        let detours = relevance::detours(&self.instance, &problem.network, &region, stop)?;
        region.include(problem, &detours);
        let law = Law::new(problem, Laws::ALL);
        let graph = TurnGraph::new(&law, &region);
        let reach = Reach::new(&graph)?;
        let trimmed = Self::new(&law, graph, reach);
        (trimmed.duties == self.duties).then_some(Self {
            is_exact: true,
            unserved: self.unserved,
            ..trimmed
        })
    }

    fn new(law: &Law, graph: TurnGraph, reach: Reach) -> Self {
        let unserved = explain::unserved(law, &graph, &reach);
        let served = graph.owed.iter().zip(&reach.served).filter(|(_, served)| **served);
        let duties: Vec<_> = served.map(|(owed, _)| (owed.street, owed.duty)).collect();
        let serving_cost = duties.iter().map(|&(street, _)| law.problem.serving_cost(street)).sum();
        let (is_exact, unit) = (graph.border.is_empty(), graph.unit);
        let (instance, committed) = reach.into_instances(graph.instance);
        Self { instance, committed, duties, unserved, is_exact, unit, serving_cost }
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
