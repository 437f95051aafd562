//! Street names, set along their streets wherever there is room.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{
    Sheet,
    ribbon::{right_of, station, unit},
    room::{Cover, samples},
};
use crate::{
    export::drawing::{INK, Shape, Style, Text, WEAK_INK, lettering::one_line, point},
    network::{
        Point, Street, StreetId, Traffic,
        geometry::{distance, plane_length},
    },
};

/// A name is not repeated nearer than this.
const REPEAT_POINTS: f64 = 190.0;
/// How far a street may stray from the straight line on which its name is set.
const MAX_BOW_POINTS: f64 = 6.0;

/// How much a name may give up to be shown at all.
#[derive(Clone, Copy)]
struct Licence {
    size: f64,
    /// The share of the name's width that its street must have.
    least_share: f64,
    /// The share of the name that may lie over the route.
    most_overlap: f64,
}

const STRICT: Licence = Licence { size: 7.5, least_share: 0.9, most_overlap: 0.0 };
const SMALLER: Licence = Licence { size: 6.3, least_share: 0.6, most_overlap: 0.0 };
const DESPERATE: Licence = Licence { size: 6.3, least_share: 0.25, most_overlap: 0.04 };

/// Streets of one name that follow one another, on the page.
struct Road {
    name: String,
    line: Vec<Point>,
    is_driven: bool,
}

/// The route's own streets choose first.
pub fn draw(sheet: &mut Sheet, streets: &[StreetId], driven: &FxHashSet<StreetId>) {
    let roads = roads(sheet, streets, driven);
    let mut placed: BTreeMap<&str, Vec<Point>> = BTreeMap::new();
    let mut turns = vec![(true, STRICT), (true, SMALLER)];
    turns.extend(sheet.view.is_leg.then_some((true, DESPERATE)));
    turns.push((false, SMALLER));
    for (is_driven, licence) in turns {
        for road in roads.iter().filter(|road| road.is_driven == is_driven) {
            let others = placed.entry(&road.name).or_default();
            set_along(sheet, road, licence, others);
        }
    }
}

/// The longest first.
fn roads(sheet: &Sheet, streets: &[StreetId], driven: &FxHashSet<StreetId>) -> Vec<Road> {
    let (network, profile) = (sheet.round.network(), sheet.round.audited.problem.profile);
    // Directions call the streets of a table by their ids, so the map must too.
    let name_of = |street: &Street, is_driven: bool| {
        let label = (is_driven && street.way.is_none()).then_some(&street.label);
        street
            .name
            .as_ref()
            .or(label)
            .filter(|_| street.traffic(profile) != Traffic::Closed)
            .cloned()
    };
    let mut unused: FxHashSet<StreetId> = streets.iter().copied().collect();
    let mut roads = Vec::new();
    for &id in streets {
        let is_driven = driven.contains(&id);
        let Some(name) = name_of(&network.streets()[id], is_driven) else { continue };
        if !unused.remove(&id) {
            continue;
        }
        let [ahead, behind] = id.darts().map(|mut dart| {
            let mut points = Vec::new();
            while let Some(next) = network.leaving(network.head(dart)).find(|&next| {
                let street = next.street();
                unused.contains(&street)
                    && driven.contains(&street) == is_driven
                    && network.streets()[street].name.as_ref() == Some(&name)
                    && network.turn_degrees(dart, next).abs() < 45.0
            }) {
                unused.remove(&next.street());
                points.extend(network.points(next));
                dart = next;
            }
            points
        });
        let own = network.streets()[id].shape.iter().copied();
        let line = sheet.line(behind.into_iter().rev().chain(own).chain(ahead));
        roads.push(Road { name: one_line(&name), line, is_driven });
    }
    roads.sort_by(|a, b| plane_length(&b.line).total_cmp(&plane_length(&a.line)));
    roads
}

fn set_along(sheet: &mut Sheet, road: &Road, licence: Licence, others: &mut Vec<Point>) {
    const STRIDE_POINTS: f64 = 7.0;
    const MAX_STRIDES: f64 = 300.0;
    let style = Style::plain(licence.size).inked(if road.is_driven { INK } else { WEAK_INK });
    let length = plane_length(&road.line);
    // No letter is narrower than this, which spares most names from being measured.
    if length < road.name.chars().count() as f64 * 0.2 * style.size * licence.least_share {
        return;
    }
    let half = point(style.width(&road.name) / 2.0 + 1.0, 0.5 * style.size);
    let slack = length / 2.0 - half.x * licence.least_share;
    if slack < 0.0 {
        return;
    }
    let offsets: &[f64] =
        if road.is_driven { &[-1.0, 1.0, -1.45, 1.45, -1.9, 1.9] } else { &[0.0] };
    let strides = (slack / STRIDE_POINTS).min(MAX_STRIDES) as i32;
    for stride in (0..=strides).flat_map(|n| [n, -n]) {
        let along = length / 2.0 + f64::from(stride) * STRIDE_POINTS;
        let [first, middle, last] =
            [-half.x, 0.0, half.x].map(|it| station(&road.line, along + it).0);
        let is_bowed = distance(middle, (first + last) / 2.0)
            > MAX_BOW_POINTS + overhang(along, half.x, length);
        if is_bowed || others.iter().any(|&other| distance(other, middle) < REPEAT_POINTS) {
            continue;
        }
        let ahead = unit(if last.x < first.x { first - last } else { last - first });
        let aside = right_of(ahead) * (4.6 * sheet.weight + half.y + 1.2);
        let fits = |&centre: &Point| {
            let (mut all, mut over_lines) = (0.0, 0.0);
            samples(centre, ahead, half).map(|at| sheet.room.cover_at(at)).all(|cover| {
                all += 1.0;
                over_lines += f64::from(cover == Cover::Line);
                cover != Cover::Solid
            }) && over_lines <= all * licence.most_overlap
        };
        let Some(centre) = offsets.iter().map(|&it| middle + aside * it).find(fits) else {
            continue;
        };
        sheet.room.cover(samples(centre, ahead, half + point(1.5, 1.0)), Cover::Solid);
        others.push(middle);
        sheet.drawing.shapes.push(Shape::Text(Text {
            words: road.name.clone(),
            origin: centre - ahead * (half.x - 1.0) + right_of(ahead) * style.drop(),
            degrees: ahead.y.atan2(ahead.x).to_degrees(),
            style,
            halo: road.is_driven,
        }));
    }
}

/// How far the middle of a name's stretch of street moves because the street ends under the name.
fn overhang(along: f64, reach: f64, length: f64) -> f64 {
    ((reach - along).max(0.0) - (along + reach - length).max(0.0)).abs() / 2.0
}
