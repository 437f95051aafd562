//! Chooses each task's direction, and bounds the cost, with turns left almost aside.
//!
//! A flow that may serve a street half each way balances the sites but ignores parity. A matching
//! mends parity but ignores one-ways. Under the flow's potentials the matching sees both: every
//! closed walk keeps its cost under reduced costs, so the cheapest options plus a minimum T-join
//! bound it. With that join added every site is even, and then a flow orients exactly.

use crate::{
    graph::{
        Digraph, Edge, Side,
        flow::Flow,
        matching::{self, minimum_t_join},
    },
    solve::model::{Instance, Task},
};

pub struct Orienter<'i> {
    instance: &'i Instance,
    /// By leg, with the least that the turn after it can cost, as at a dead end.
    costs: Vec<i64>,
    /// By site, doubled, from the flow that may split services.
    potentials: Vec<i64>,
}

pub struct Orientation {
    /// By task.
    pub choices: Vec<u32>,
    /// Each link in the direction chosen for it.
    pub links: Vec<u32>,
    /// No route that drives the links is cheaper.
    pub bound: i64,
}

impl<'i> Orienter<'i> {
    pub fn new(instance: &'i Instance) -> Option<Self> {
        let graph = instance.graph();
        let cost = |leg: &Edge| {
            let exits = graph.hops(leg.head, Side::Out).iter();
            let turns =
                exits.filter(|hop| !instance.is_leg(hop.edge) && instance.is_open(hop.edge));
            leg.cost + turns.map(|turn| turn.cost).min().unwrap_or(0)
        };
        let costs = graph.edges()[..instance.legs().len()].iter().map(cost).collect();
        let mut orienter = Self { instance, costs, potentials: Vec::new() };
        orienter.potentials = orienter.balance(&instance.tasks).solve(2)?.potentials().to_vec();
        Some(orienter)
    }

    /// `trust`, from 0 to 1, is how much of the potentials the matching sees.
    pub fn orient(&self, links: &[u32], trust: f64) -> Option<Orientation> {
        let mut tasks = self.instance.tasks.clone();
        tasks.extend(links.iter().map(|&leg| self.either_way(leg)));
        let (join, bound) = self.join(&tasks, trust)?;
        tasks.extend(join.into_iter().map(|leg| self.either_way(leg)));
        let balance = self.balance(&tasks);
        let flow = balance.solve(1)?;
        let mut choices = balance.usual.clone();
        for (edge, &(task, reversed)) in (balance.first_reversal..).zip(&balance.reversals) {
            if flow.free(edge) > 0 {
                choices[task] = reversed;
            }
        }
        choices.truncate(self.instance.tasks.len() + links.len());
        let links = choices.split_off(self.instance.tasks.len());
        Some(Orientation { choices, links, bound })
    }

    pub fn bound(&self, trust: f64) -> Option<i64> {
        Some(self.join(&self.instance.tasks, trust)?.1)
    }

    fn either_way(&self, leg: u32) -> Task {
        let (instance, ends) = (self.instance, self.instance.leg(leg));
        let hops = instance.sites().all_hops(ends.from).iter();
        let parallel = hops.filter(|hop| hop.node == ends.to && instance.is_open(hop.edge));
        parallel.map(|hop| hop.edge).collect()
    }

    /// The legs of a minimum T-join under reduced costs, and the bound that it gives.
    fn join(&self, tasks: &[Task], trust: f64) -> Option<(Vec<u32>, i64)> {
        let instance = self.instance;
        // Rounding potentials down keeps every reduced cost whole and not negative.
        let scaled = |&doubled: &i64| ((i128::from(doubled) * (256.0 * trust) as i128) >> 9) as i64;
        let potentials: Vec<i64> = self.potentials.iter().map(scaled).collect();
        let reduced = |leg: u32| {
            let it = instance.leg(leg);
            self.costs[leg as usize] + potentials[it.from as usize] - potentials[it.to as usize]
        };
        let (mut legs, mut edges) = (Vec::new(), Vec::<matching::Edge>::new());
        for site in 0..instance.sites().node_count() {
            let first = edges.len();
            let hops = instance.sites().all_hops(site as u32).iter();
            for hop in hops.filter(|hop| hop.node as usize > site && instance.is_open(hop.edge)) {
                let edge =
                    matching::Edge { ends: [site, hop.node as usize], cost: reduced(hop.edge) };
                match (first..edges.len()).find(|&n| edges[n].ends == edge.ends) {
                    Some(twin) if edges[twin].cost <= edge.cost => {}
                    Some(twin) => (legs[twin], edges[twin]) = (hop.edge, edge),
                    None => {
                        legs.push(hop.edge);
                        edges.push(edge);
                    }
                }
            }
        }
        let odd = instance.odd_sites(tasks);
        let odd: Vec<usize> = (0..odd.len()).filter(|&site| odd[site]).collect();
        let join = minimum_t_join(instance.sites().node_count(), &edges, &odd)?;
        let cheapest = |options: &Task| options.iter().map(|&leg| reduced(leg)).min();
        let bound = join.cost + tasks.iter().filter_map(cheapest).sum::<i64>();
        Some((join.edges.iter().map(|&edge| legs[edge]).collect(), bound))
    }

    fn balance(&self, tasks: &[Task]) -> Balance<'i> {
        let instance = self.instance;
        let cost = |leg: &u32| self.costs[*leg as usize];
        let legs = (0..).zip(instance.sites().edges()).filter(|&(leg, _)| instance.is_open(leg));
        let mut edges: Vec<Edge> =
            legs.map(|(leg, &it)| Edge { cost: 2 * cost(&leg), ..it }).collect();
        let first_reversal = edges.len() as u32;
        let (mut usual, mut reversals) = (Vec::new(), Vec::new());
        for (task, options) in tasks.iter().enumerate() {
            let leg = options.iter().copied().min_by_key(cost).unwrap_or_default();
            let ends = instance.leg(leg);
            let against = options.iter().copied().filter(|&it| instance.leg(it).from != ends.from);
            if let Some(reversed) = against.min_by_key(cost) {
                edges.push(Edge {
                    tail: ends.to,
                    head: ends.from,
                    cost: cost(&reversed) - cost(&leg),
                });
                reversals.push((task, reversed));
            }
            usual.push(leg);
        }
        let graph = Digraph::new(instance.sites().node_count(), edges);
        Balance { instance, graph, usual, first_reversal, reversals }
    }
}

/// The sites' flow network of the thesis's I.4.3: each task is driven the cheaper way, and an
/// artificial edge against it stands for turning it round. Costs are those of two passes.
struct Balance<'i> {
    instance: &'i Instance,
    graph: Digraph,
    usual: Vec<u32>,
    first_reversal: u32,
    /// Task and leg, for each artificial edge.
    reversals: Vec<(usize, u32)>,
}

impl Balance<'_> {
    /// With 2 units to a reversal a task can be split. With 1 it cannot, and sites must be even.
    fn solve(&self, units_per_reversal: i32) -> Option<Flow<'_>> {
        let mut flow = Flow::new(&self.graph);
        for edge in self.first_reversal..self.graph.edges().len() as u32 {
            flow.set_capacity(edge, units_per_reversal);
        }
        let mut surplus = vec![0; self.graph.node_count()];
        for leg in self.usual.iter().map(|&leg| self.instance.leg(leg)) {
            surplus[leg.to as usize] += units_per_reversal;
            surplus[leg.from as usize] -= units_per_reversal;
        }
        for (site, surplus) in (0..).zip(surplus) {
            flow.add_supply(site, surplus / 2);
        }
        flow.solve().then_some(flow)
    }
}
