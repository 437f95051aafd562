//! Makes one tour of a circulation: splices where cycles meet, detours to the islands left.

use super::{
    circulation::Circulation,
    islands::{Bond, IslandFinder},
};
use crate::{
    graph::{Side, components::DisjointSets, paths::Search},
    solve::model::{CLOSING_LEG, Tour},
};

/// Places on an island from which a detour is priced.
const ROOTS: usize = 3;
/// How many nodes a search settles before it contents itself with what it has found.
const LOOK_NODES: usize = 100;
/// A detour that cancels deadhead can cut something else off. After so many rounds none cancels,
/// and then every round leaves fewer islands.
const CANCELLING_ROUNDS: usize = 8;
const TRIAL_DETOURS: usize = 3;
const TRIAL_NODES: usize = 600;

#[derive(Clone, Copy)]
struct Allowance {
    cost: i64,
    nodes: usize,
    may_cancel: bool,
}

pub struct Joiner {
    finder: IslandFinder,
    outward: Search,
    homeward: Search,
    on_island: Vec<bool>,
    work: u64,
}

impl Joiner {
    pub fn new(node_count: usize) -> Self {
        Self {
            finder: IslandFinder::new(node_count),
            outward: Search::new(node_count),
            homeward: Search::new(node_count),
            on_island: vec![false; node_count],
            work: 0,
        }
    }

    pub fn work(&self) -> u64 {
        self.work + self.finder.work
    }

    /// Leaves the circulation as it is.
    pub fn tour(&mut self, circulation: &Circulation) -> Option<Tour> {
        let mut joined = circulation.clone();
        self.join_all(&mut joined, Bond::Driven).then_some(())?;
        Tour::of_passes(joined.instance, joined.passes())
    }

    /// False only where an island lies past a point of no return that the route does not cross.
    pub fn join_all(&mut self, circulation: &mut Circulation, bond: Bond) -> bool {
        let graph = circulation.instance.graph();
        for round in 0.. {
            let mut parts = circulation.parts(bond);
            if bond == Bond::Driven {
                splice(circulation, &mut parts);
            }
            let closing = graph.edge(CLOSING_LEG).head;
            let mut roots: Vec<u32> = (0..graph.node_count() as u32).collect();
            roots.retain(|&node| parts.find(node) == node && circulation.is_visited(node));
            let mut islands: Vec<_> =
                roots.iter().map(|&root| (parts.size_of(root), root)).collect();
            if islands.len() == 1 {
                break;
            }
            islands.sort_unstable();
            let may_cancel = round < CANCELLING_ROUNDS;
            let mainland = if may_cancel { islands[islands.len() - 1].1 } else { closing };
            let allowance = Allowance { cost: i64::MAX, nodes: usize::MAX, may_cancel };
            let mut joined = false;
            for (size, seed) in islands {
                if parts.find(seed) == parts.find(mainland) {
                    continue;
                }
                // One that an earlier detour has made larger waits for the next round.
                if let Some(island) = self.finder.around(circulation, seed, bond, size) {
                    joined |= self.join(circulation, &island, allowance);
                }
            }
            if !joined && !may_cancel {
                return false;
            }
        }
        true
    }

    /// Joins whatever the trial has cut off, unless that would pass the limit.
    pub fn join_trial(&mut self, circulation: &mut Circulation, cost_limit: i64) -> bool {
        let graph = circulation.instance.graph();
        for detours in 0.. {
            let edges = circulation.flow.trial_edges().map(|edge| graph.edge(edge));
            let seeds = edges.flat_map(|edge| [edge.tail, edge.head]);
            let Some(island) = self.finder.among(circulation, seeds, Bond::Spliceable) else {
                break;
            };
            let cost = cost_limit - circulation.cost();
            let allowance = Allowance { cost, nodes: TRIAL_NODES, may_cancel: true };
            if detours == TRIAL_DETOURS || !self.join(circulation, &island, allowance) {
                return false;
            }
        }
        circulation.cost() <= cost_limit
    }

    /// Adds the cheapest cycle found through the island and any other part. In the residual graph
    /// such a cycle also stands for bending deadhead that passes nearby.
    fn join(
        &mut self,
        circulation: &mut Circulation,
        island: &[u32],
        mut allowance: Allowance,
    ) -> bool {
        for &node in island {
            self.on_island[node as usize] = true;
        }
        let mut best = None;
        for root in self.roots(circulation, island, allowance) {
            if let Some((cost, shore)) = self.cheapest_cycle(circulation, root, allowance) {
                best = Some((root, shore));
                allowance.cost = cost - 1;
            }
        }
        for &node in island {
            self.on_island[node as usize] = false;
        }
        let Some((root, shore)) = best else { return false };
        let Some(there) = self.path(circulation, root, shore, allowance) else { return false };
        // Held while the way back is sought, or that would simply undo it.
        let hold = |circulation: &mut Circulation, sign: i32| {
            for &(edge, amount) in &there {
                if amount > 0 {
                    circulation.flow.hold(edge, sign);
                } else {
                    circulation.flow.push(edge, -sign);
                }
            }
        };
        hold(circulation, 1);
        let back = self.path(circulation, shore, root, allowance);
        hold(circulation, -1);
        let Some(back) = back else { return false };
        for (edge, amount) in there.iter().copied().chain(back) {
            circulation.shift(edge, amount);
        }
        true
    }

    fn is_shore(&self, circulation: &Circulation, node: u32) -> bool {
        !self.on_island[node as usize] && circulation.is_visited(node)
    }

    /// The island's nodes that lie nearest to other parts.
    fn roots(
        &mut self,
        circulation: &Circulation,
        island: &[u32],
        allowance: Allowance,
    ) -> Vec<u32> {
        let mut roots = Vec::new();
        self.outward.start(island.iter().copied());
        while let Some((node, distance)) = self.outward.settle() {
            let looked = self.outward.settled().len().saturating_sub(island.len());
            let patience = if roots.is_empty() { allowance.nodes } else { LOOK_NODES };
            if distance > allowance.cost || looked > patience {
                break;
            }
            if !self.is_shore(circulation, node) {
                scan(circulation, &mut self.outward, (node, distance), Side::Out, allowance);
                continue;
            }
            let root = self.outward.trace(node).last().map_or(node, |(_, root)| root);
            if !roots.contains(&root) {
                roots.push(root);
            }
            if roots.len() == ROOTS && allowance.may_cancel {
                break;
            }
        }
        self.work += self.outward.settled().len() as u64;
        // The nearest parts may all lie past a point of no return.
        if !allowance.may_cancel {
            roots.truncate(ROOTS);
            roots.push(island[0]);
        }
        roots
    }

    /// The cost of the cheapest cycle found through the root, and where it meets another part.
    fn cheapest_cycle(
        &mut self,
        circulation: &Circulation,
        root: u32,
        allowance: Allowance,
    ) -> Option<(i64, u32)> {
        let (mut best, mut limit) = (None, allowance.cost);
        self.outward.start([root]);
        self.homeward.start([root]);
        let mut live = [true; 2];
        for step in 0..allowance.nodes {
            if live == [false; 2] || best.is_some() && step > LOOK_NODES {
                break;
            }
            for side in [Side::Out, Side::In] {
                let search = if side == Side::Out { &mut self.outward } else { &mut self.homeward };
                let settled = if live[side as usize] { search.settle() } else { None };
                let Some((node, distance)) = settled.filter(|found| found.1 <= limit) else {
                    live[side as usize] = false;
                    continue;
                };
                scan(circulation, search, (node, distance), side, allowance);
                self.work += 1;
                if let (Some(out), Some(home)) =
                    (self.outward.distance(node), self.homeward.distance(node))
                    && out + home <= limit
                    && self.is_shore(circulation, node)
                {
                    (best, limit) = (Some((out + home, node)), out + home - 1);
                }
            }
        }
        best
    }

    fn path(
        &mut self,
        circulation: &Circulation,
        from: u32,
        to: u32,
        allowance: Allowance,
    ) -> Option<Vec<(u32, i32)>> {
        self.outward.start([from]);
        loop {
            let settled = self.outward.settle()?;
            self.work += 1;
            if settled.0 == to {
                return Some(
                    circulation.flow.residual_path(&self.outward, to, Side::Out).collect(),
                );
            }
            if self.outward.settled().len() / 2 > allowance.nodes {
                return None;
            }
            scan(circulation, &mut self.outward, settled, Side::Out, allowance);
        }
    }
}

fn scan(
    circulation: &Circulation,
    search: &mut Search,
    (node, distance): (u32, i64),
    side: Side,
    allowance: Allowance,
) {
    if allowance.may_cancel {
        circulation.flow.scan(search, node, distance, side);
        return;
    }
    let instance = circulation.instance;
    for hop in instance.graph().hops(node, side).iter().filter(|hop| instance.is_open(hop.edge)) {
        search.offer(hop.node, distance + hop.cost, node, hop.edge);
    }
}

/// Merges the parts that can swap exits for nothing.
pub fn splice(circulation: &mut Circulation, parts: &mut DisjointSets) {
    let instance = circulation.instance;
    for (turn, edge) in (0..).zip(instance.graph().edges()).skip(instance.legs().len()) {
        if parts.find(edge.tail) != parts.find(edge.head)
            && let Some(splice) = circulation.free_splice(turn)
        {
            for (added, dropped) in splice.added.into_iter().zip(splice.dropped) {
                circulation.shift(added, 1);
                circulation.shift(dropped, -1);
            }
            parts.join(edge.tail, edge.head);
        }
    }
}
