//! The search tree, depth first.

use rustc_hash::FxHashSet;

use super::{
    branching, connectivity,
    formulation::Formulation,
    lp::{Halt, Lp, Optimum, Row},
    parity,
    sum::Sum,
};
use crate::solve::{Stop, incumbent::Incumbent, model::Instance, search};

#[derive(Clone, Copy)]
pub struct Effort {
    /// Linear programs solved, probes apart.
    pub solves: u64,
    /// Candidates tried out before each branching.
    pub probes: usize,
}

/// Deeper than this, a subtree is left open. Each level keeps a copy of the program.
const DEEPEST: usize = 150;
const NODES_PER_ROUNDING: u64 = 8;
const ROOT_SOLVES_PER_ROUNDING: usize = 4;
/// Cutting gives way to branching when so many rounds have closed only this share of the gap.
const ROOT_PATIENCE: usize = 20;
const NODE_PATIENCE: usize = 5;
const STALLED_SHARE: f64 = 0.02;

/// Improves the incumbent and its bound until they meet, the effort is spent or the solver halts.
pub fn branch_and_cut<L: Lp>(
    instance: &Instance,
    incumbent: &Incumbent,
    mut effort: Effort,
    stop: &Stop,
) {
    let mut detailed = vec![false; instance.sites().node_count()];
    let mut nodes = 0;
    while !incumbent.is_proved() {
        let formulation = Formulation::new(instance, &detailed);
        let mut lp = L::new(formulation.columns.clone(), formulation.rows.clone());
        // Before any deadhead, the cuts are those around each odd site and each group of tasks.
        let idle = vec![0.0; formulation.columns.len()];
        let first_cuts = violated(&formulation, &idle);
        for row in formulation.lazy_rows.iter().cloned().chain(first_cuts) {
            lp.cut(row);
        }
        let mut tree = Tree {
            formulation: &formulation,
            lp,
            incumbent,
            effort,
            stop,
            nodes,
            known_cuts: FxHashSet::default(),
            waiting: Vec::new(),
            left_open: i64::MAX,
            doubtful_sites: Vec::new(),
        };
        if tree.explore(incumbent.bound()).is_err() {
            return;
        }
        tree.report(i64::MAX);
        effort = tree.effort;
        // Whole numbers that make no route of their cost: those sites need their turns spelled out.
        nodes = tree.nodes;
        let fresh = |site: &&u32| !std::mem::replace(&mut detailed[**site as usize], true);
        if tree.doubtful_sites.iter().filter(fresh).count() == 0 {
            return;
        }
    }
}

fn violated(formulation: &Formulation, values: &[f64]) -> Vec<Row> {
    let mut cuts = parity::violated(formulation, values);
    cuts.extend(connectivity::violated(formulation, values));
    cuts
}

struct Tree<'a, L> {
    formulation: &'a Formulation<'a>,
    lp: L,
    incumbent: &'a Incumbent,
    effort: Effort,
    stop: &'a Stop,
    nodes: u64,
    known_cuts: FxHashSet<Row>,
    /// By level: the bound of the branch still to come.
    waiting: Vec<i64>,
    /// The least bound of any subtree that was given up.
    left_open: i64,
    doubtful_sites: Vec<u32>,
}

impl<L: Lp> Tree<'_, L> {
    /// Every route lies in the current node, a waiting one or one left open, or is no better.
    fn report(&self, current: i64) {
        let open = self.waiting.iter().copied().fold(current.min(self.left_open), i64::min);
        self.incumbent.raise_bound(open.min(self.incumbent.cost()));
    }

    fn explore(&mut self, bound: i64) -> Result<(), Halt> {
        if bound >= self.incumbent.cost() {
            return Ok(());
        }
        self.nodes += 1;
        let Some((optimum, candidates)) = self.tighten()? else { return Ok(()) };
        let bound = bound.max(self.formulation.bound(optimum.objective));
        if candidates.is_empty() {
            self.settle(&optimum, bound);
            return Ok(());
        }
        if self.nodes % NODES_PER_ROUNDING == 1 {
            self.round(&optimum);
        }
        if bound >= self.incumbent.cost() || self.waiting.len() >= DEEPEST {
            self.left_open = self.left_open.min(bound);
            return Ok(());
        }
        let [(first, first_bound), (second, second_bound)] = self.choose(&optimum, candidates)?;
        self.waiting.push(second_bound.max(bound));
        self.descend(first, first_bound.max(bound))?;
        self.waiting.pop();
        self.waiting.push(i64::MAX);
        self.descend(second, second_bound.max(bound))?;
        self.waiting.pop();
        Ok(())
    }

    fn descend(&mut self, row: Row, bound: i64) -> Result<(), Halt> {
        if bound < self.incumbent.cost() {
            self.lp.branch(row);
            self.explore(bound)?;
            self.lp.backtrack();
        }
        Ok(())
    }

    fn solve(&mut self) -> Result<Option<Optimum>, Halt> {
        let cost = self.incumbent.cost();
        let optimum = self.lp.solve(self.formulation.cutoff(cost), self.stop)?;
        Ok(optimum.filter(|optimum| self.formulation.bound(optimum.objective) < cost))
    }

    /// Adds cuts while they help. `None` if the node holds no better route.
    fn tighten(&mut self) -> Result<Option<(Optimum, Vec<Sum>)>, Halt> {
        let mut objectives = Vec::new();
        loop {
            if self.effort.solves == 0 || self.stop.is_due(self.nodes) {
                return Err(Halt::Stopped);
            }
            self.effort.solves -= 1;
            let Some(optimum) = self.solve()? else { return Ok(None) };
            if self.waiting.is_empty()
                && (objectives.len() + 1).is_multiple_of(ROOT_SOLVES_PER_ROUNDING)
            {
                self.round(&optimum);
            }
            self.report(self.formulation.bound(optimum.objective));
            objectives.push(optimum.objective);
            let mut cuts = violated(self.formulation, &optimum.values);
            cuts.retain(|cut| {
                cut.slack(&optimum.values) < -1e-3 && self.known_cuts.insert(cut.clone())
            });
            let patience = if self.waiting.is_empty() { ROOT_PATIENCE } else { NODE_PATIENCE };
            let room = self.formulation.cutoff(self.incumbent.cost()) - optimum.objective;
            let earlier = objectives.len().checked_sub(patience + 1).map(|n| objectives[n]);
            let is_stalling =
                earlier.is_some_and(|then| optimum.objective - then < STALLED_SHARE * room);
            let is_done = cuts.is_empty();
            for cut in cuts {
                self.lp.cut(cut);
            }
            if is_done || is_stalling {
                let candidates = branching::candidates(self.formulation, &optimum.values);
                if is_done || !candidates.is_empty() {
                    return Ok(Some((optimum, candidates)));
                }
            }
        }
    }

    /// Strong branching: the two sides of the candidate that lifts both most, the lower first.
    fn choose(&mut self, optimum: &Optimum, candidates: Vec<Sum>) -> Result<[(Row, i64); 2], Halt> {
        let sides = |sum: Sum| {
            let value = sum.value(&optimum.values);
            let (down, up) = (sum.at_most(value.floor() as i32), sum.at_least(value.ceil() as i32));
            if value.fract() < 0.5 { [down, up] } else { [up, down] }.map(|row| (row, i64::MIN))
        };
        let mut best = (0.0, sides(candidates[0].clone()));
        for mut sides in candidates.into_iter().take(self.effort.probes).map(sides) {
            let mut score = 1.0;
            for (row, bound) in &mut sides {
                self.lp.branch(row.clone());
                let objective = self.solve()?.map(|probe| probe.objective);
                self.lp.backtrack();
                *bound = objective.map_or(i64::MAX, |it| self.formulation.bound(it));
                score *= objective.map_or(f64::INFINITY, |it| (it - optimum.objective).max(1e-4));
            }
            if score > best.0 {
                sides.sort_by_key(|side| side.1);
                best = (score, sides);
            }
            if score.is_infinite() {
                break;
            }
        }
        Ok(best.1)
    }

    fn leg_passes(&self, optimum: &Optimum) -> Vec<f64> {
        let legs = &self.formulation.passes[..self.formulation.instance.legs().len()];
        legs.iter().map(|passes| passes.value(&optimum.values)).collect()
    }

    fn whole_passes(&self, optimum: &Optimum) -> Vec<i32> {
        let passes = self.formulation.passes.iter();
        passes.map(|passes| passes.value(&optimum.values).round() as i32).collect()
    }

    fn round(&self, optimum: &Optimum) {
        let instance = self.formulation.instance;
        if let Some(tour) = search::round(instance, &self.leg_passes(optimum), self.stop) {
            self.incumbent.absorb(instance, tour);
        }
    }

    /// Makes a tour of whole passes. If it costs more than they do, the node stays open.
    fn settle(&mut self, optimum: &Optimum, bound: i64) {
        let (instance, passes) = (self.formulation.instance, self.whole_passes(optimum));
        if let Some(tour) = search::in_order(instance, &passes) {
            self.incumbent.absorb(instance, tour);
        }
        if bound < self.incumbent.cost() {
            self.doubtful_sites.extend(search::unjoined_sites(instance, &passes));
            self.left_open = self.left_open.min(bound);
        }
    }
}
