//! Simulated annealing on a circulation. A move reverses a run of services or lets go of some
//! ties; the flow then finds the best deadhead for it, so each move is priced exactly.

use smallvec::SmallVec;

use super::{circulation::Circulation, join::Joiner};
use crate::graph::Side;

/// A repair that must look further than this is hardly ever worth its cost.
const REPAIR_NODES: usize = 400;

pub struct Annealer<'i> {
    pub circulation: Circulation<'i>,
    pub joiner: Joiner,
    tasks_by_leg: Vec<SmallVec<[u32; 2]>>,
    random: fastrand::Rng,
}

impl<'i> Annealer<'i> {
    pub fn new(circulation: Circulation<'i>, seed: u64) -> Self {
        let instance = circulation.instance;
        Self {
            circulation,
            joiner: Joiner::new(instance.graph().node_count()),
            tasks_by_leg: instance.tasks_by_leg(),
            random: fastrand::Rng::with_seed(seed),
        }
    }

    pub fn work(&self) -> u64 {
        self.circulation.flow.work() + self.joiner.work()
    }

    /// The edges at which a move can begin, in random order: services with a choice, and ties.
    pub fn handles(&mut self) -> Vec<u32> {
        let circulation = &self.circulation;
        let edges = 0..circulation.instance.open.len() as u32;
        let mut handles: Vec<u32> = edges
            .filter(|&edge| circulation.ties(edge) > 0 || self.movable_task(edge).is_some())
            .collect();
        self.random.shuffle(&mut handles);
        handles
    }

    /// Tries one move at the edge. It may cost up to about `temperature` and still be kept.
    pub fn step(&mut self, edge: u32, temperature: f64) -> bool {
        let (is_tie, task) = (self.circulation.ties(edge) > 0, self.movable_task(edge));
        if !is_tie && task.is_none() {
            return false;
        }
        let before = self.circulation.cost();
        let limit = before + (-temperature * (1.0 - self.random.f64()).ln()) as i64;
        self.circulation.begin_trial();
        if task.is_some() && (!is_tie || self.random.bool()) {
            self.reverse_run(edge);
        }
        if is_tie || self.random.u32(..3) == 0 {
            self.untie_near(edge);
        }
        if self.circulation.flow.repair(limit, REPAIR_NODES)
            && self.joiner.join_trial(&mut self.circulation, limit)
        {
            self.circulation.flow.keep_trial();
        } else {
            self.circulation.undo_trial();
        }
        self.circulation.cost() < before
    }

    fn movable_task(&self, edge: u32) -> Option<u32> {
        let circulation = &self.circulation;
        self.tasks_by_leg.get(edge as usize)?.iter().copied().find(|&task| {
            circulation.choice(task) == edge && circulation.instance.tasks[task as usize].len() > 1
        })
    }

    /// Follows the route from the edge, one way or the other, and moves the services on the way.
    fn reverse_run(&mut self, mut edge: u32) {
        let instance = self.circulation.instance;
        let side = if self.random.bool() { Side::Out } else { Side::In };
        let mut run: SmallVec<[u32; 8]> = SmallVec::new();
        for _ in 0..40 {
            match self.movable_task(edge) {
                Some(task) if run.contains(&task) => break,
                Some(task) => {
                    run.push(task);
                    if self.random.u32(..3) == 0 {
                        break;
                    }
                }
                None if instance.is_leg(edge) && self.circulation.flow.free(edge) == 0 => break,
                None => {}
            }
            let ends = instance.graph().edge(edge);
            let hops =
                instance.graph().hops(if side == Side::Out { ends.head } else { ends.tail }, side);
            let onward: SmallVec<[u32; 8]> = hops
                .iter()
                .map(|hop| hop.edge)
                .filter(|&next| self.circulation.is_driven(next))
                .collect();
            let Some(next) = self.random.choice(onward) else { break };
            edge = next;
        }
        for task in run {
            let options = &instance.tasks[task as usize];
            let mut other = options[self.random.usize(1..options.len())];
            if other == self.circulation.choice(task) {
                other = options[0];
            }
            self.circulation.choose(task, other);
        }
    }

    /// Lets go of the ties among the nearest driven edges.
    fn untie_near(&mut self, edge: u32) {
        let graph = self.circulation.instance.graph();
        let mut nodes: SmallVec<[u32; 64]> = SmallVec::new();
        nodes.extend([graph.edge(edge).tail, graph.edge(edge).head]);
        let (size, mut next) = (4 << self.random.u32(..4), 0);
        while let Some(&node) = nodes.get(next).filter(|_| next < size) {
            next += 1;
            for hop in graph.all_hops(node) {
                if self.circulation.is_driven(hop.edge) && !nodes.contains(&hop.node) {
                    nodes.push(hop.node);
                }
                self.circulation.shift(hop.edge, -self.circulation.ties(hop.edge));
            }
        }
    }
}
