//! Directions and deadhead together, by one minimum-cost flow (I.4.2 and I.4.3).
//!
//! Each two-way task begins in its cheaper direction and gets an artificial arc the other way:
//! two units on it reverse the task. One unit would serve half of it each way, which no route
//! can do, so in general the flow is a lower bound. Where every junction is even, all supplies
//! are even too, the flow moves in twos, and it is exact.

use super::parity::odd_sites;
use crate::{
    graph::{Digraph, Edge, flow::Flow},
    solve::model::{Instance, Task},
};

pub struct Oriented {
    /// By task: the leg that serves it. A task served half each way keeps its cheaper one.
    pub choices: Vec<u32>,
    /// By leg, serving passes included. They balance unless a task was served half each way.
    pub passes: Vec<i32>,
    /// Rounded up to a whole number.
    pub cost: i64,
}

/// The cheapest directions and deadhead at the instance's own costs.
pub fn balance(instance: &Instance, tasks: &[Task]) -> Option<Oriented> {
    solve(instance, tasks, |leg| instance.leg(leg).cost, |leg| instance.is_open(leg))
}

/// The cheapest directions that balance without deadhead.
pub fn balance_exactly(
    instance: &Instance,
    tasks: &[Task],
    price: impl Fn(u32) -> i64,
) -> Option<Oriented> {
    solve(instance, tasks, price, |_| false)
}

fn solve(
    instance: &Instance,
    tasks: &[Task],
    price: impl Fn(u32) -> i64,
    may_deadhead: impl Fn(u32) -> bool,
) -> Option<Oriented> {
    let edge = |leg: u32, cost| Edge { cost, ..instance.sites().edge(leg) };
    let leg_count = instance.legs().len() as u32;
    let deadhead_legs: Vec<u32> = (0..leg_count).filter(|&leg| may_deadhead(leg)).collect();
    // Costs are doubled, since a unit on an artificial arc is half a reversal.
    let mut edges: Vec<Edge> = deadhead_legs.iter().map(|&leg| edge(leg, 2 * price(leg))).collect();
    let mut supplies = vec![0; instance.sites().node_count()];
    let (mut choices, mut reversals) = (Vec::with_capacity(tasks.len()), Vec::new());
    for (task, options) in tasks.iter().enumerate() {
        let mut legs = [options[0], options[options.len() - 1]];
        legs.sort_by_key(|&leg| price(leg));
        let [cheaper, dearer] = legs;
        choices.push(cheaper);
        supplies[instance.leg(cheaper).to as usize] += 1;
        supplies[instance.leg(cheaper).from as usize] -= 1;
        if dearer != cheaper {
            reversals.push((task, dearer, edges.len() as u32));
            edges.push(edge(dearer, price(dearer) - price(cheaper)));
        }
    }

    let unit = if odd_sites(instance, tasks).is_empty() { 2 } else { 1 };
    let graph = Digraph::new(supplies.len(), edges);
    let mut flow = Flow::new(&graph);
    for &(_, _, artificial) in &reversals {
        flow.set_capacity(artificial, 2 / unit);
    }
    for (site, supply) in (0..).zip(supplies) {
        flow.add_supply(site, supply / unit);
    }
    flow.solve().then_some(())?;

    let serving: i64 = choices.iter().map(|&leg| price(leg)).sum();
    for (task, dearer, artificial) in reversals {
        if flow.free(artificial) * unit == 2 {
            choices[task] = dearer;
        }
    }
    let mut passes = vec![0; leg_count as usize];
    for (edge, leg) in (0..).zip(deadhead_legs) {
        passes[leg as usize] = flow.free(edge) * unit;
    }
    for &leg in &choices {
        passes[leg as usize] += 1;
    }
    Some(Oriented { choices, passes, cost: serving + (flow.cost() * i64::from(unit) + 1) / 2 })
}
