//! Finds the law to blame for each street that cannot be served.
//!
//! It drives there regardless, breaking as few laws as it can, and names the one broken nearest
//! to the street. Only the streets between the unserved ones and the route are looked at.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    law::{Law, State},
    reach::Reach,
    turn_graph::{Owed, TurnGraph},
};
use crate::{
    graph::{Digraph, Edge, NONE, Side, paths::Search},
    network::{Dart, JunctionId},
    route::{Cause, Obstacle, Unserved},
};

/// Outweighs any number of streets driven lawfully.
const BREACH: i64 = 1 << 24;

pub fn unserved(law: &Law, turns: &TurnGraph, reach: &Reach) -> Vec<Unserved> {
    let missed = turns.owed.iter().zip(&reach.served).filter(|(_, served)| !**served);
    let missed: Vec<&Owed> = missed.map(|(owed, _)| owed).collect();
    if missed.is_empty() {
        return Vec::new();
    }
    let ways = Ways::new(law, &surroundings(law, turns, reach, &missed));
    let (there, back) = (ways.blame(turns, reach, Side::Out), ways.blame(turns, reach, Side::In));
    let graph = turns.instance.graph();
    let cause = |owed: &Owed| {
        if owed.options.is_empty() {
            let dart = owed.duty.map_or(owed.street.darts()[0], |way| owed.street.dart(way));
            return law.barred(dart).map_or(Cause::Disconnected, Cause::Barred);
        }
        let entered = |leg: &&u32| reach.from_start[graph.edge(**leg).tail as usize];
        let left = |leg: &u32| reach.to_end[graph.edge(*leg).head as usize];
        let node = |leg: &u32| Some(*ways.nodes.get(&turns.states[*leg as usize]?)? as usize);
        let options = owed.options.iter();
        let found = if options.clone().filter(entered).any(left) {
            Some(Cause::Excluded)
        } else if options.clone().any(|leg| entered(&leg)) {
            let blames = options.filter(entered).filter_map(|leg| back[node(leg)?]);
            blames.min_by_key(|blame| blame.0).map(|blame| Cause::CannotLeave(blame.1))
        } else {
            let blames = options.filter_map(|leg| there[node(leg)?]);
            blames.min_by_key(|blame| blame.0).map(|blame| Cause::CannotReach(blame.1))
        };
        found.unwrap_or(Cause::Disconnected)
    };
    let streets = missed.chunk_by(|a, b| a.street == b.street);
    let entry = |passes: &[&Owed]| Unserved {
        street: passes[0].street,
        missed: passes.len() as u8,
        cause: cause(passes[0]),
    };
    streets.map(entry).collect()
}

/// The junctions from the missed streets out to those that a route can pass, and one street more.
fn surroundings(law: &Law, turns: &TurnGraph, reach: &Reach, missed: &[&Owed]) -> Vec<JunctionId> {
    let network = &law.problem.network;
    let is_passable = |site: &u32| {
        let mut nodes = turns.instance.nodes_of(*site).map(|node| node as usize);
        nodes.any(|node| reach.from_start[node] && reach.to_end[node])
    };
    let sites = (0..turns.junctions.len() as u32).filter(is_passable);
    let passable: FxHashSet<JunctionId> =
        sites.map(|site| turns.junctions[site as usize]).collect();
    let mut seen = FxHashSet::default();
    let ends = missed.iter().flat_map(|owed| owed.street.darts()).map(|dart| network.head(dart));
    let mut found: Vec<JunctionId> = ends.filter(|&end| seen.insert(end)).collect();
    // A ban can shut off a stretch whose junctions are all passed in other directions.
    let is_shut = |dart: Dart| {
        let mut darts = [dart, dart.reversed()].into_iter();
        darts.any(|dart| !passable.contains(&network.tail(dart)))
    };
    let useless: FxHashSet<Dart> = (0..turns.states.len())
        .filter(|&leg| {
            let Edge { tail, head, .. } = turns.instance.graph().edge(leg as u32);
            !(reach.from_start[tail as usize] && reach.to_end[head as usize])
        })
        .filter_map(|leg| Some(turns.states[leg]?.dart))
        .collect();
    let mut next = 0;
    while let Some(&junction) = found.get(next) {
        next += 1;
        for dart in network.leaving(junction) {
            let leads_on = useless.contains(&dart)
                || useless.contains(&dart.reversed())
                || is_shut(dart) && (!passable.contains(&junction) || law.barred(dart).is_none());
            if leads_on && seen.insert(network.head(dart)) {
                found.push(network.head(dart));
            }
        }
    }
    found
}

/// The turns at some junctions, legal or not, as a graph on states.
struct Ways<'l> {
    law: &'l Law<'l>,
    nodes: FxHashMap<State, u32>,
    states: Vec<State>,
    graph: Digraph,
    /// By edge: what forbids the turn.
    bans: Vec<Option<Obstacle>>,
}

impl<'l> Ways<'l> {
    fn new(law: &'l Law<'l>, junctions: &[JunctionId]) -> Self {
        let network = &law.problem.network;
        let (mut nodes, mut states) = (FxHashMap::default(), Vec::new());
        let mut node = |state: State| {
            *nodes.entry(state).or_insert_with(|| {
                states.push(state);
                states.len() as u32 - 1
            })
        };
        let (mut edges, mut bans) = (Vec::new(), Vec::new());
        for &junction in junctions {
            for from in network.arriving(junction).flat_map(|dart| law.states(dart)) {
                for dart in network.leaving(junction) {
                    let (to, cost) = law.turn(from, dart);
                    edges.push(Edge { tail: node(from), head: node(to), cost: 1 });
                    bans.push(cost.err());
                }
            }
        }
        Self { law, nodes, graph: Digraph::new(states.len(), edges), states, bans }
    }

    /// For each state, the laws broken between it and the start (`Out`) or the end (`In`): their
    /// weight, and the one nearest to the state.
    fn blame(&self, turns: &TurnGraph, reach: &Reach, side: Side) -> Vec<Option<(i64, Obstacle)>> {
        let (problem, network) = (self.law.problem, &self.law.problem.network);
        let barred = |node: u32| self.law.barred(self.states[node as usize].dart);
        let weight = |obstacle: Option<Obstacle>| match obstacle {
            // A footpath is seldom what the planner should open.
            Some(Obstacle::NoAccess(_)) => 8 * BREACH,
            Some(_) => BREACH,
            None => 0,
        };
        let mut search = Search::new(self.states.len());
        search.start((0..turns.states.len()).filter_map(|leg| {
            let Edge { tail, head, .. } = turns.instance.graph().edge(leg as u32);
            let lawful = match side {
                Side::Out => reach.from_start[tail as usize],
                Side::In => reach.to_end[head as usize],
            };
            self.nodes.get(&turns.states[leg].filter(|_| lawful)?).copied()
        }));
        for (node, state) in (0..).zip(&self.states) {
            let touches = match side {
                Side::Out => state.copy == 0 && network.tail(state.dart) == problem.start,
                Side::In => network.head(state.dart) == problem.end,
            };
            if touches {
                search.offer(node, weight(barred(node)), NONE, NONE);
            }
        }
        let mut blames = vec![None; self.states.len()];
        while let Some((node, distance)) = search.settle() {
            let earlier = search.trace(node).next().and_then(|(edge, before)| {
                self.bans[edge as usize].or(blames[before as usize].map(|(_, obstacle)| obstacle))
            });
            blames[node as usize] = barred(node).or(earlier).map(|obstacle| (distance, obstacle));
            for hop in self.graph.hops(node, side) {
                let step =
                    hop.cost + weight(self.bans[hop.edge as usize]) + weight(barred(hop.node));
                search.offer(hop.node, distance + step, node, hop.edge);
            }
        }
        blames
    }
}
