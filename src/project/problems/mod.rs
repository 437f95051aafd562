//! What is wrong with a map or a plan, as data: a kind, a place, a sentence and its fixes.

use super::Edit;
use crate::{
    network::{Point, StreetId},
    text::Message,
};

/// One entry of the list of problems. (A `Problem` is what the solver is asked.)
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub kind: Kind,
    pub place: Place,
    pub sentence: Message,
    /// The likeliest first.
    pub fixes: Vec<Fix>,
}

/// From the most to the least pressing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Unserved,
    ClippedEdge,
    SubscribersOffRoute,
    NearMiss,
    Crossing,
    Duplicate,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub streets: Vec<StreetId>,
    /// The spot itself, where there is one: the gap, the crossing or the obstacle.
    pub spot: Option<Point>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub label: Message,
    pub edit: Edit,
}
