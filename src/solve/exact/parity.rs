//! Parity cuts: a set of sites that an odd number of tasks cross is crossed once more by deadhead.
//! The violated ones are found exactly on a Gomory–Hu tree (Padberg and Rao, 1982).

use super::{VIOLATION, formulation::Formulation, lp::Row, sum::Sum};
use crate::graph::{NONE, components::DisjointSets, cuts::Cuts};

pub fn violated(formulation: &Formulation, values: &[f64]) -> Vec<Row> {
    let instance = formulation.instance;
    let sites = instance.sites().node_count();
    let legs = instance.legs().iter().zip(&formulation.deadhead);
    let driven: Vec<(u32, u32, f64)> =
        legs.map(|(leg, deadhead)| (leg.from, leg.to, deadhead.value(values))).collect();
    let (mut merged, rest) = shrink(sites, driven, 1.0 - VIOLATION);
    let links = Cuts::new(sites, rest).forest();

    let (mut members, mut is_odd) = (vec![Vec::new(); sites], vec![false; sites]);
    for (site, odd) in (0..).zip(instance.odd_sites(&instance.tasks)) {
        let node = merged.find(site) as usize;
        members[node].push(site);
        is_odd[node] ^= odd;
    }
    let mut children = vec![Vec::new(); sites];
    for (node, link) in links.iter().enumerate().filter(|(_, link)| link.parent != NONE) {
        children[link.parent as usize].push(node);
    }
    let (mut rows, mut inside) = (Vec::new(), vec![false; sites]);
    for root in (0..sites).filter(|&node| links[node].parent == NONE) {
        // In preorder, each subtree is a stretch.
        let (mut order, mut pending) = (Vec::new(), vec![root]);
        while let Some(node) = pending.pop() {
            order.push(node);
            pending.extend(&children[node]);
        }
        let mut sizes = vec![1; order.len()];
        for (place, &node) in order.iter().enumerate().rev() {
            for _ in &children[node] {
                sizes[place] += sizes[place + sizes[place]];
            }
            is_odd[node] = children[node].iter().fold(is_odd[node], |odd, &it| odd ^ is_odd[it]);
        }
        for (place, &node) in order.iter().enumerate() {
            if links[node].capacity >= 1.0 - VIOLATION {
                continue;
            }
            let (before, rest) = order.split_at(place);
            let (below, after) = rest.split_at(sizes[place]);
            let sides =
                [(is_odd[node], [below, &[]]), (is_odd[node] != is_odd[root], [before, after])];
            for (_, side) in sides.into_iter().filter(|side| side.0) {
                let set: Vec<u32> =
                    side.concat().into_iter().flat_map(|node| &members[node]).copied().collect();
                rows.push(crossing(formulation, &set, &mut inside).at_least(1));
            }
        }
    }
    rows
}

/// Merges the nodes that `heavy` or more joins, which no violated cut can part, and gives the
/// edges that are left between the merged nodes.
pub fn shrink(
    node_count: usize,
    mut edges: Vec<(u32, u32, f64)>,
    heavy: f64,
) -> (DisjointSets, Vec<(u32, u32, f64)>) {
    let mut merged = DisjointSets::new(node_count);
    edges.retain(|edge| edge.2 > 1e-9);
    loop {
        for edge in &mut edges {
            let (a, b) = (merged.find(edge.0), merged.find(edge.1));
            (edge.0, edge.1) = (a.min(b), a.max(b));
        }
        edges.retain(|edge| edge.0 != edge.1);
        edges.sort_unstable_by_key(|edge| (edge.0, edge.1));
        let bundles = edges.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
        edges = bundles.map(|it| (it[0].0, it[0].1, it.iter().map(|edge| edge.2).sum())).collect();
        if edges.iter().filter(|edge| edge.2 >= heavy && merged.join(edge.0, edge.1)).count() == 0 {
            return (merged, edges);
        }
    }
}

fn crossing(formulation: &Formulation, set: &[u32], inside: &mut [bool]) -> Sum {
    for &site in set {
        inside[site as usize] = true;
    }
    let hops = set.iter().flat_map(|&site| formulation.instance.sites().all_hops(site));
    let across = hops.filter(|hop| !inside[hop.node as usize]);
    let sum = Sum::of_all(across.map(|hop| &formulation.deadhead[hop.edge as usize]));
    for &site in set {
        inside[site as usize] = false;
    }
    sum
}
