//! Cuts a large map down to what a shortest route for a small district could use.
//!
//! Between two services a shortest route follows a shortest path. If that leaves the district's
//! surroundings it does so by one of a few legs, so searches from those legs find all the rest.

use super::{Instance, region::Region};
use crate::{
    graph::{Side, paths::Search},
    network::{Dart, Network},
    solve::Stop,
};

/// Nodes settled before it gives up: a few seconds.
const MOST_WORK: usize = 40_000_000;

/// The darts of `whole` beyond `near` that lie on a shortest path from `near` to a task.
pub fn detours(
    whole: &Instance,
    network: &Network,
    near: &Region,
    stop: &Stop,
) -> Option<Vec<Dart>> {
    let graph = whole.graph();
    let mut targets: Vec<u32> =
        whole.tasks.iter().flatten().map(|&leg| graph.edge(leg).tail).collect();
    targets.sort_unstable();
    targets.dedup();
    let is_near = |junction| near.site(junction).is_some();
    let leaves = |dart: Dart| is_near(network.tail(dart)) && !is_near(network.head(dart));
    let (mut search, mut work) = (Search::new(graph.node_count()), 0);
    let (mut used, mut traced_for) = (vec![false; whole.open.len()], vec![0; graph.node_count()]);
    for (exit, leg) in (0..).zip(whole.legs()) {
        if !whole.is_open(exit) || !leg.dart.is_some_and(leaves) {
            continue;
        }
        used[exit as usize] = true;
        search.start([graph.edge(exit).head]);
        let mut missing = targets.len();
        while missing > 0
            && let Some((node, _)) = search.advance(graph, Side::Out, |edge| whole.is_open(edge))
        {
            if targets.binary_search(&node).is_ok() {
                missing -= 1;
                for (edge, before) in search.trace(node) {
                    used[edge as usize] = true;
                    if std::mem::replace(&mut traced_for[before as usize], exit) == exit {
                        break;
                    }
                }
            }
        }
        work += search.settled().len();
        if work > MOST_WORK || stop.is_due(0) {
            return None;
        }
    }
    Some(
        whole.legs().iter().zip(used).filter_map(|(leg, used)| leg.dart.filter(|_| used)).collect(),
    )
}
