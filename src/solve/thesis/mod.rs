//! The methods of J. M. Taube's thesis, *O Problema do Carteiro Chinês* (UNICAMP, 1992).
//!
//! They know nothing of turns, so their instances have one node a junction and one edge a leg.

mod details;
mod exact;
mod heuristic;
mod orientation;
mod parity;
mod relaxed;
#[cfg(test)]
mod tests;
mod walk;

pub use details::{Details, JunctionMark, MatchedPair, Matching, Orientation, junction_marks};
pub use exact::exact;
pub use heuristic::{heuristic, heuristic_from};
pub use relaxed::relaxed;

use super::model::{Instance, Laws};
use crate::graph::Side;

const ONE_WAYS_ONLY: Laws = Laws { one_ways: true, turns: false };

/// The open leg that runs back along the same street.
fn opposite(instance: &Instance, leg: u32) -> Option<u32> {
    let back = Some(instance.leg(leg).dart?.reversed());
    let exits = instance.sites().hops(instance.leg(leg).to, Side::Out).iter();
    exits
        .map(|hop| hop.edge)
        .find(|&exit| instance.leg(exit).dart == back && instance.is_open(exit))
}
