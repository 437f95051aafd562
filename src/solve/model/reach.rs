//! Decides which of the passes owed one route can serve.
//!
//! A route runs through a chain of strong components of the turn graph, and can serve all that
//! lies in them. Nearly always there is one; otherwise the chain that serves most is chosen.

use super::{CLOSING_LEG, Instance, Task, turn_graph::TurnGraph};
use crate::graph::{
    Edge, NONE, Side,
    components::{reachable, strong_components},
};

/// A street may lie in two components of a chain and count twice. Each further try gives more
/// weight to what the last chain left out.
const CHAIN_TRIES: usize = 12;

pub struct Reach {
    /// By node.
    pub from_start: Vec<bool>,
    pub to_end: Vec<bool>,
    /// By pass owed.
    pub served: Vec<bool>,
    /// By edge: on some way from the start to the end, and on the chosen chain.
    useful: Vec<bool>,
    on_chain: Vec<bool>,
    /// By pass served.
    useful_options: Vec<Task>,
    chain_options: Vec<Task>,
}

impl Reach {
    /// `None` if the end cannot be reached.
    pub fn new(turns: &TurnGraph) -> Option<Self> {
        let (instance, graph) = (&turns.instance, turns.instance.graph());
        let open = |edge| instance.is_open(edge);
        let Edge { head: start, tail: end, .. } = graph.edge(CLOSING_LEG);
        let from_start = reachable(graph, [start], Side::Out, open);
        let to_end = reachable(graph, [end], Side::In, open);
        if !from_start[end as usize] {
            return None;
        }
        let is_useful = |(edge, &open): (&Edge, &bool)| {
            open && from_start[edge.tail as usize] && to_end[edge.head as usize]
        };
        let useful: Vec<bool> = graph.edges().iter().zip(&instance.open).map(is_useful).collect();
        let usable = |options: &Task| -> Task {
            options.iter().copied().filter(|&leg| useful[leg as usize]).collect()
        };
        let mut useful_options: Vec<Task> =
            turns.owed.iter().map(|owed| usable(&owed.options)).collect();
        let (on_chain, mut chain_options) = Chains::new(instance, &useful).best(&useful_options);
        let served: Vec<bool> = chain_options.iter().map(|options| !options.is_empty()).collect();
        for options in [&mut useful_options, &mut chain_options] {
            let mut served = served.iter();
            options.retain(|_| served.next() == Some(&true));
        }
        Some(Self { from_start, to_end, served, useful, on_chain, useful_options, chain_options })
    }

    /// Whether something is left out that streets beyond the region might let a route serve.
    pub fn could_grow(&self, turns: &TurnGraph) -> bool {
        if turns.border.is_empty() || self.served.iter().all(|&served| served) {
            return false;
        }
        let (instance, graph) = (&turns.instance, turns.instance.graph());
        let border = || turns.border.iter().flat_map(|&site| instance.nodes_of(site));
        // A start that is shut in gains nothing from what lies beyond the border.
        let hopeful = |known: &Vec<bool>, side| {
            if !border().any(|node| known[node as usize]) {
                return known.clone();
            }
            let known = (0..known.len() as u32).filter(|&node| known[node as usize]);
            reachable(graph, border().chain(known), side, |edge| instance.is_open(edge))
        };
        let (entered, left) =
            (hopeful(&self.from_start, Side::Out), hopeful(&self.to_end, Side::In));
        let missed = turns.owed.iter().zip(&self.served).filter(|(_, served)| !**served);
        let mut legs = missed.flat_map(|(owed, _)| &owed.options).map(|&leg| graph.edge(leg));
        legs.any(|leg| entered[leg.tail as usize] && left[leg.head as usize])
    }

    /// The instance of all that is useful and, if it is smaller, that of the chosen chain.
    pub fn into_instances(self, mut instance: Instance) -> (Instance, Option<Instance>) {
        let differs = self.useful != self.on_chain || self.useful_options != self.chain_options;
        let committed = differs.then(|| {
            let mut committed = instance.clone();
            committed.open = self.on_chain;
            committed.tasks.extend(self.chain_options);
            committed
        });
        instance.open = self.useful;
        instance.tasks.extend(self.useful_options);
        (instance, committed)
    }
}

struct Chains<'i> {
    instance: &'i Instance,
    useful: &'i [bool],
    component: Vec<u32>,
    count: usize,
    /// Useful edges between components, in driving order.
    bridges: Vec<u32>,
}

impl<'i> Chains<'i> {
    fn new(instance: &'i Instance, useful: &'i [bool]) -> Self {
        let (component, count) = strong_components(instance.graph(), |edge| useful[edge as usize]);
        let mut chains = Self { instance, useful, component, count, bridges: Vec::new() };
        let edges = 0..useful.len() as u32;
        let mut bridges: Vec<u32> =
            edges.filter(|&edge| useful[edge as usize] && chains.is_bridge(edge)).collect();
        bridges.sort_by_key(|&edge| std::cmp::Reverse(chains.ends(edge).0));
        chains.bridges = bridges;
        chains
    }

    fn ends(&self, edge: u32) -> (usize, usize) {
        let Edge { tail, head, .. } = self.instance.graph().edge(edge);
        (self.component[tail as usize] as usize, self.component[head as usize] as usize)
    }

    fn is_bridge(&self, edge: u32) -> bool {
        self.ends(edge).0 != self.ends(edge).1
    }

    /// The chain's edges, and each pass's options on it.
    fn best(&self, passes: &[Task]) -> (Vec<bool>, Vec<Task>) {
        let worth = |options: &Task| {
            options.first().map_or(0.0, |&leg| 1.0 + self.instance.leg(leg).cost as f64)
        };
        let mut weights: Vec<f64> = passes.iter().map(worth).collect();
        let mut best = (f64::INFINITY, Vec::new(), Vec::new());
        for _ in 0..CHAIN_TRIES {
            let on_chain = self.heaviest(passes, &weights);
            let options = self.options_on(&on_chain, passes);
            let mut missed = 0.0;
            for pass in (0..passes.len()).filter(|&pass| options[pass].is_empty()) {
                missed += worth(&passes[pass]);
                weights[pass] *= 2.0;
            }
            if missed < best.0 {
                best = (missed, on_chain, options);
            }
            if missed <= 0.0 {
                break;
            }
        }
        (best.1, best.2)
    }

    fn heaviest(&self, passes: &[Task], weights: &[f64]) -> Vec<bool> {
        let (mut within, mut along) =
            (vec![0.0; self.count], vec![0.0; self.instance.legs().len()]);
        for (options, weight) in passes.iter().zip(weights) {
            for (n, &leg) in options.iter().enumerate() {
                if self.is_bridge(leg) {
                    along[leg as usize] = *weight;
                } else if options[..n].iter().all(|&other| self.ends(other) != self.ends(leg)) {
                    within[self.ends(leg).0] += weight;
                }
            }
        }
        // For each component: the weight gathered before it, less cost to break ties, and how.
        let mut arrival = vec![((f64::NEG_INFINITY, 0), NONE); self.count];
        let (last, first) = self.ends(CLOSING_LEG);
        arrival[first].0 = (0.0, 0);
        for &bridge in &self.bridges {
            let (from, to) = self.ends(bridge);
            let (weight, saving) = arrival[from].0;
            let gathered = weight + within[from] + along.get(bridge as usize).unwrap_or(&0.0);
            let value = (gathered, saving - self.instance.graph().edge(bridge).cost);
            if value > arrival[to].0 {
                arrival[to] = (value, bridge);
            }
        }
        let (mut visited, mut on_chain) = (vec![false; self.count], vec![false; self.useful.len()]);
        let mut at = last;
        visited[at] = true;
        while at != first {
            on_chain[arrival[at].1 as usize] = true;
            at = self.ends(arrival[at].1).0;
            visited[at] = true;
        }
        for (edge, chosen) in (0..).zip(&mut on_chain) {
            let (from, to) = self.ends(edge);
            *chosen |= self.useful[edge as usize] && from == to && visited[from];
        }
        on_chain
    }

    /// A bridge is driven exactly once, so it is the last resort and serves one pass at most.
    fn options_on(&self, on_chain: &[bool], passes: &[Task]) -> Vec<Task> {
        let mut left = on_chain.to_vec();
        let options = |options: &Task| {
            let inner = |leg: &u32| on_chain[*leg as usize] && !self.is_bridge(*leg);
            let mut kept: Task = options.iter().copied().filter(inner).collect();
            if kept.is_empty() {
                kept.extend(
                    options.iter().copied().find(|&leg| std::mem::take(&mut left[leg as usize])),
                );
            }
            kept
        };
        passes.iter().map(options).collect()
    }
}
