//! Cuts the directions into legs whose maps can be read.

use rustc_hash::FxHashMap;

use super::{Book, Leg, rows};
use crate::{
    export::{Round, drawing::point, map::fitting_scale},
    network::{
        Dart, Point,
        geometry::{bounds, plane_length},
    },
};

/// A map can be read if it meets one of these: a least scale in points per metre, and a length in
/// points that three instructions in four must reach. They suit an old town at about 1:2,200, a
/// suburb at 1:5,000, and the country.
const READABLE: [(f64, f64); 3] = [(1.3, 0.0), (0.55, 24.0), (0.0, 40.0)];
/// More passes than this along one side of a street are hard to tell apart.
const MAX_PASSES: u8 = 2;

/// A leg ends before its map gets too small or too tangled, or its rows outgrow the page.
pub fn cut(book: &Book) -> Vec<Leg> {
    let round = book.round;
    let mut legs: Vec<Leg> = Vec::new();
    let mut passes: FxHashMap<Dart, u8> = FxHashMap::default();
    for (n, instruction) in round.instructions.iter().enumerate() {
        let own = rows::instruction(round, n, book.width(), book.locale);
        let height = rows::height(&own) + legs.last().map_or(0.0, |leg| rows::height(&leg.rows));
        let map_size = point(book.width(), book.map_height(height));
        let steps = &round.audited.route.steps[instruction.steps.clone()];
        let is_tangled = steps.iter().any(|step| passes.get(&step.dart) >= Some(&MAX_PASSES));
        match legs.last_mut() {
            Some(leg)
                if !is_tangled
                    && height <= book.room_under_map()
                    && is_readable(round, leg.instructions.start..n + 1, map_size) =>
            {
                leg.instructions.end = n + 1;
                leg.rows.extend(own);
            }
            _ => {
                passes.clear();
                legs.push(Leg { instructions: n..n + 1, rows: own });
            }
        }
        for step in steps {
            let count = passes.entry(step.dart).or_default();
            *count = count.saturating_add(1);
        }
    }
    legs
}

fn is_readable(round: &Round, instructions: std::ops::Range<usize>, map_size: Point) -> bool {
    let lines: Vec<Vec<Point>> =
        round.instructions[instructions].iter().map(|it| round.line(it.steps.clone())).collect();
    let Some(extent) = bounds(lines.iter().flatten().copied()) else { return true };
    let scale = fitting_scale(extent, map_size);
    READABLE.into_iter().any(|(least_scale, least_points)| {
        let short = lines.iter().filter(|line| plane_length(line) * scale < least_points);
        scale >= least_scale && short.count() <= (lines.len() / 4).max(1)
    })
}
