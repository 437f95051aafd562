//! Takes from another tour what it does better (partition crossover; Whitley and others, 2009).
//!
//! Where two tours differ, the differences fall into connected patches. Each is balanced by
//! itself, so each can be taken or left, and a tour that is worse in all may still have a few.

use super::{circulation::Circulation, join::Joiner};
use crate::{
    graph::components::DisjointSets,
    solve::model::{Instance, Tour},
};

/// Tours tried, when patches that gain on their own turn out to cut something off.
const TRIES: usize = 8;
/// Each try walks the whole graph, so a very large one gets fewer: this many edges in all.
const MOST_EDGES_WALKED: usize = 4_000_000;

/// The best of both, and as close to `own` as that allows.
pub fn combine(instance: &Instance, own: &Tour, other: Tour) -> Tour {
    let own = graft(instance, own, own, &other).unwrap_or_else(|| own.clone());
    if own.cost <= other.cost {
        own
    } else {
        graft(instance, &other, &other, &own).unwrap_or(other)
    }
}

/// A tour cheaper than `tour`, if patches of the change from `before` to `after` make one.
pub fn graft(instance: &Instance, tour: &Tour, before: &Tour, after: &Tour) -> Option<Tour> {
    let graph = instance.graph();
    let changes = (0..).zip(after.passes(instance).into_iter().zip(before.passes(instance)));
    let mut changes: Vec<(u32, i32)> =
        changes.map(|(edge, (now, then))| (edge, now - then)).filter(|it| it.1 != 0).collect();
    let ends =
        |edge: u32| [graph.edge(edge).tail, graph.edge(edge).head].map(|n| instance.site_of(n));
    let mut sets = DisjointSets::new(instance.sites().node_count());
    for &(edge, _) in &changes {
        sets.join(ends(edge)[0], ends(edge)[1]);
    }
    let patch_of: Vec<u32> =
        (0..instance.sites().node_count() as u32).map(|s| sets.find(s)).collect();
    let patch = |change: &(u32, i32)| patch_of[ends(change.0)[0] as usize];
    changes.sort_by_key(patch);
    let cost = |patch: &[(u32, i32)]| -> i64 {
        patch.iter().map(|&(edge, by)| graph.edge(edge).cost * i64::from(by)).sum()
    };
    let mut gains: Vec<&[(u32, i32)]> =
        changes.chunk_by(|a, b| patch(a) == patch(b)).filter(|patch| cost(patch) < 0).collect();
    gains.sort_by_key(|patch| cost(patch));

    let mut joiner = Joiner::new(graph.node_count());
    let (mut best, mut passes) = (None::<Tour>, tour.passes(instance));
    gains.retain(|patch| patch.iter().all(|&(edge, by)| passes[edge as usize] + by >= 0));
    let mut batches = vec![&gains[..]];
    for _ in 0..(MOST_EDGES_WALKED / graph.edges().len()).clamp(1, TRIES) {
        let Some(batch) = batches.pop().filter(|batch| !batch.is_empty()) else { break };
        let mut trial = passes.clone();
        for &(edge, by) in batch.iter().copied().flatten() {
            trial[edge as usize] += by;
        }
        let so_far = best.as_ref().map_or(tour.cost, |best| best.cost);
        let hoped = so_far + batch.iter().map(|patch| cost(patch)).sum::<i64>();
        let grafted = Circulation::holding(instance, &trial).and_then(|it| joiner.tour(&it));
        match grafted.filter(|grafted| grafted.cost < so_far) {
            Some(grafted) if batch.len() == 1 || grafted.cost <= hoped => {
                (best, passes) = (Some(grafted), trial);
            }
            _ if batch.len() > 1 => {
                let (greater, lesser) = batch.split_at(batch.len() / 2);
                batches.extend([lesser, greater]);
            }
            _ => {}
        }
    }
    best
}
