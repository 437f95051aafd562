//! Chooses streets that link the scattered groups of tasks into one, as a Steiner tree found on
//! the groups' Voronoi regions (Mehlhorn, 1988), in O(m log n).

use crate::{
    graph::{components::DisjointSets, paths::Search},
    solve::model::Instance,
};

/// The linking legs, without regard to direction, where each leg is as long as `lengths` says.
pub fn links(instance: &Instance, lengths: &[i64]) -> Vec<u32> {
    let sites = instance.sites();
    let mut groups = DisjointSets::new(sites.node_count());
    let tasks = instance.tasks.iter().map(|options| instance.leg(options[0]));
    let mut search = Search::new(sites.node_count());
    search.start(tasks.flat_map(|leg| {
        groups.join(leg.from, leg.to);
        [leg.from, leg.to]
    }));
    while let Some((site, distance)) = search.settle() {
        if let Some((_, before)) = search.trace(site).next() {
            groups.join(site, before);
        }
        for hop in sites.all_hops(site).iter().filter(|hop| instance.is_open(hop.edge)) {
            search.offer(hop.node, distance + lengths[hop.edge as usize], site, hop.edge);
        }
    }
    let mut borders: Vec<(i64, u32)> = (0..)
        .zip(sites.edges())
        .filter(|&(leg, it)| instance.is_open(leg) && groups.find(it.tail) != groups.find(it.head))
        .filter_map(|(leg, it)| {
            Some((
                search.distance(it.tail)? + lengths[leg as usize] + search.distance(it.head)?,
                leg,
            ))
        })
        .collect();
    borders.sort_unstable();
    let mut links = Vec::new();
    for (_, leg) in borders {
        let it = sites.edge(leg);
        if groups.join(it.tail, it.head) {
            links.push(leg);
            links.extend(search.trace(it.tail).chain(search.trace(it.head)).map(|(leg, _)| leg));
        }
    }
    links.sort_unstable();
    links.dedup();
    links
}
