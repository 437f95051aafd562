//! Lines on the page that run beside a street and round its corners.

use crate::{
    export::drawing::point,
    network::{
        Point,
        geometry::{distance, plane_length, point_along},
    },
};

/// Points nearer than this cannot be told apart on paper.
const GRAIN_POINTS: f64 = 0.4;
/// A sharp bend's offset corner is held within this many times the offset.
const MAX_MITRE: f64 = 2.0;

/// At least two points, given at least one.
pub fn without_repeats(points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut line: Vec<Point> = points.into_iter().collect();
    let last = line.last().copied();
    line.dedup_by(|next, kept| distance(*next, *kept) < GRAIN_POINTS);
    if line.len() > 1 {
        line.pop();
    }
    line.extend(last);
    line
}

pub fn unit(vector: Point) -> Point {
    let length = distance(vector, Point::zero());
    if length > 0.0 { vector / length } else { point(1.0, 0.0) }
}

/// On the page, where y runs down.
pub fn right_of(ahead: Point) -> Point {
    point(-ahead.y, ahead.x)
}

/// The place so far along a line, and the line's direction there.
pub fn station(line: &[Point], along: f64) -> (Point, Point) {
    let at = |along| point_along(line.iter().copied(), along);
    (at(along), unit(at(along + 2.0) - at(along - 2.0)))
}

/// The line moved to its right, and shortened at both ends to leave room for corners.
pub fn beside(line: &[Point], aside: f64, shorten: f64) -> Vec<Point> {
    let length = plane_length(line);
    let cut = shorten.min(length / 3.0);
    let mut walked = 0.0;
    let inner = line.windows(2).filter_map(|pair| {
        walked += distance(pair[0], pair[1]);
        (cut < walked && walked < length - cut).then_some(pair[1])
    });
    let [first, last] = [cut, length - cut].map(|along| point_along(line.iter().copied(), along));
    let line = without_repeats([first].into_iter().chain(inner).chain([last]));
    let normal = |n: usize| {
        let n = n.min(line.len() - 2);
        right_of(unit(line[n + 1] - line[n]))
    };
    let moved = |n: usize| {
        let (before, after) = (normal(n.saturating_sub(1)), normal(n));
        let middle = unit(before + after);
        let squeeze = (middle.x * after.x + middle.y * after.y).max(1.0 / MAX_MITRE);
        line[n] + middle * (aside / squeeze)
    };
    (0..line.len()).map(moved).collect()
}

/// A curve from the end of one line into the beginning of the next.
pub fn corner(before: &[Point], after: &[Point]) -> Vec<Point> {
    const PIECES: u32 = 8;
    let ((from, leaving), (to, entering)) =
        (station(before, plane_length(before)), station(after, 0.0));
    // The further it turns, the wider it swings, so that a U-turn is a loop.
    let reach = distance(from, to) * (0.33 + 0.13 * distance(leaving, entering).powi(2));
    let (out, into) = (from + leaving * reach, to - entering * reach);
    let bezier = |n| {
        let t = f64::from(n) / f64::from(PIECES);
        let s = 1.0 - t;
        from * s.powi(3) + out * (3.0 * s * s * t) + into * (3.0 * s * t * t) + to * t.powi(3)
    };
    (0..PIECES).map(bezier).collect()
}
