//! Simulated annealing on a circulation. A move reverses a run of services or lets go of some
//! ties; the flow then finds the best deadhead for it, so each move is priced exactly.

use smallvec::SmallVec;

use super::{circulation::Circulation, islands::Bond, join::Joiner};
use crate::{
    graph::Side,
    solve::{Stop, model::Tour},
};

/// A repair that must look further than this is hardly ever worth its cost.
const REPAIR_NODES: usize = 400;

#[derive(Clone, Copy)]
pub struct Schedule {
    /// Tries at every service with a choice and at every tie.
    pub sweeps: usize,
    /// The first temperature, in average streets. It falls to nothing.
    pub heat: f64,
    pub seed: u64,
    /// Nodes searched before it ends early, which keeps a city's first answer prompt.
    pub most_work: u64,
}

impl Schedule {
    pub fn descent(sweeps: usize) -> Self {
        Self { sweeps, heat: 0.0, seed: 0, most_work: 3_000_000 }
    }

    /// As much as can be done within a frame or two.
    pub fn glance() -> Self {
        Self { most_work: 150_000, ..Self::descent(1) }
    }

    pub fn heated(sweeps: usize, heat: f64, seed: u64) -> Self {
        Self { sweeps, heat, seed, most_work: 6_000_000 }
    }
}

/// With a `focus`, by site, what lies outside it has only its ties tried, and only once.
pub fn anneal(
    circulation: Circulation,
    schedule: Schedule,
    focus: Option<&[bool]>,
    stop: &Stop,
) -> Option<Tour> {
    let instance = circulation.instance;
    let mut annealer = Annealer::new(circulation, schedule.seed);
    annealer.joiner.join_all(&mut annealer.circulation, Bond::Spliceable).then_some(())?;
    let street = instance.least_task_cost() as f64 / instance.tasks.len() as f64;
    let most_work = annealer.work() + schedule.most_work;
    let in_focus = |edge: u32| {
        focus.is_none_or(|focus| focus[instance.site_of(instance.graph().edge(edge).tail) as usize])
    };
    for sweep in 0..schedule.sweeps {
        let temperature =
            schedule.heat * street * (1.0 - (sweep + 1) as f64 / schedule.sweeps as f64);
        let mut handles = annealer.handles();
        handles.sort_by_key(|&edge| !in_focus(edge));
        for edge in handles {
            if annealer.work() > most_work || stop.is_cancelled() {
                break;
            }
            if in_focus(edge) || sweep == 0 && annealer.circulation.ties(edge) > 0 {
                annealer.step(edge, temperature);
            }
        }
    }
    annealer.joiner.tour(&annealer.circulation).filter(|_| !stop.is_cancelled())
}

struct Annealer<'i> {
    circulation: Circulation<'i>,
    joiner: Joiner,
    tasks_by_leg: Vec<SmallVec<[u32; 2]>>,
    random: fastrand::Rng,
}

impl<'i> Annealer<'i> {
    fn new(circulation: Circulation<'i>, seed: u64) -> Self {
        let instance = circulation.instance;
        Self {
            circulation,
            joiner: Joiner::new(instance.graph().node_count()),
            tasks_by_leg: instance.tasks_by_leg(),
            random: fastrand::Rng::with_seed(seed),
        }
    }

    fn work(&self) -> u64 {
        self.circulation.flow.work() + self.joiner.work()
    }

    /// The edges at which a move can begin, in random order: services with a choice, and ties.
    fn handles(&mut self) -> Vec<u32> {
        let circulation = &self.circulation;
        let edges = 0..circulation.instance.open.len() as u32;
        let mut handles: Vec<u32> = edges
            .filter(|&edge| circulation.ties(edge) > 0 || self.movable_task(edge).is_some())
            .collect();
        self.random.shuffle(&mut handles);
        handles
    }

    /// Tries one move at the edge. It may cost up to about `temperature` and still be kept.
    fn step(&mut self, edge: u32, temperature: f64) {
        let (is_tie, task) = (self.circulation.ties(edge) > 0, self.movable_task(edge));
        if !is_tie && task.is_none() {
            return;
        }
        let limit =
            self.circulation.cost() + (-temperature * (1.0 - self.random.f64()).ln()) as i64;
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
