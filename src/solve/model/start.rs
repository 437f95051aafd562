//! Chooses a start where the planner has not.

use super::{Laws, law::Law, region::Region, turn_graph::TurnGraph};
use crate::{
    graph::components::strong_components,
    network::{JunctionId, Point, geometry::distance},
    route::Problem,
};

/// A junction of the strong component that holds the most service, near that service's middle.
/// The problem's own start only stands in where nothing is required.
pub fn suggest_start(problem: &Problem) -> JunctionId {
    let turns = TurnGraph::new(&Law::new(problem, Laws::ALL), &Region::whole(problem));
    let (instance, graph) = (&turns.instance, turns.instance.graph());
    let (component, count) = strong_components(graph, |edge| instance.is_open(edge));
    let home = |leg: u32| {
        let edge = graph.edge(leg);
        let home = component[edge.tail as usize];
        (home == component[edge.head as usize]).then_some(home as usize)
    };
    let mut weights = vec![0; count];
    for owed in &turns.owed {
        for (n, &leg) in owed.options.iter().enumerate() {
            let is_first_there = owed.options[..n].iter().all(|&other| home(other) != home(leg));
            if let Some(home) = home(leg).filter(|_| is_first_there) {
                weights[home] += 1 + instance.leg(leg).cost;
            }
        }
    }
    let richest = (0..count).max_by_key(|&home| weights[home]).filter(|&home| weights[home] > 0);
    let options = turns.owed.iter().flat_map(|owed| &owed.options);
    let candidates: Vec<JunctionId> = options
        .filter(|&&leg| richest.is_none() || home(leg) == richest)
        .map(|&leg| turns.junctions[instance.leg(leg).from as usize])
        .collect();
    let position = |junction: JunctionId| problem.network.junctions()[junction].position;
    let total = candidates.iter().fold(Point::zero(), |sum, &junction| sum + position(junction));
    let away = |junction| distance(position(junction), total / candidates.len() as f64);
    let nearest = candidates.iter().copied().min_by(|&a, &b| away(a).total_cmp(&away(b)));
    nearest.unwrap_or(problem.start)
}
