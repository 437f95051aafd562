//! Builds and improves routes by minimum-cost flow on the turn graph.

mod anneal;
mod arrange;
mod circulation;
mod construct;
mod crossover;
mod islands;
mod join;
mod links;
mod orient;
mod rounding;

pub use anneal::Schedule;
pub use arrange::arrange;
pub use circulation::Circulation;
pub use construct::{from_nothing, refine, relink, repair};
pub use crossover::{combine, graft};
pub use islands::Bond;
pub use join::Joiner;
pub use orient::Orienter;
pub use rounding::{in_order, round, unjoined_sites};
