//! Keeps numbers and names off the route and off each other.

use std::f64::consts::TAU;

use geo::Rect;

use crate::{
    export::drawing::point,
    network::{Point, geometry::distance},
};

const CELL_POINTS: f64 = 2.0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cover {
    Clear,
    Line,
    /// A mark or a word, or beyond the frame.
    Solid,
}

/// A grid over the map's area.
pub struct Room {
    corner: Point,
    columns: usize,
    cells: Vec<Cover>,
}

impl Room {
    pub fn new(area: Rect) -> Self {
        let [columns, rows] = [area.width(), area.height()].map(|it| (it / CELL_POINTS) as usize);
        Self { corner: area.min(), columns, cells: vec![Cover::Clear; columns * rows] }
    }

    fn cell(&self, at: Point) -> Option<usize> {
        let offset = (at - self.corner) / CELL_POINTS;
        let within = offset.x >= 0.0 && offset.y >= 0.0 && offset.x < self.columns as f64;
        let cell = (offset.y as usize).checked_mul(self.columns)?.checked_add(offset.x as usize)?;
        (within && cell < self.cells.len()).then_some(cell)
    }

    pub fn is_inside(&self, at: Point) -> bool {
        self.cell(at).is_some()
    }

    pub fn cover_at(&self, at: Point) -> Cover {
        self.cell(at).map_or(Cover::Solid, |cell| self.cells[cell])
    }

    pub fn cover(&mut self, points: impl Iterator<Item = Point>, cover: Cover) {
        for at in points {
            if let Some(cell) = self.cell(at) {
                self.cells[cell] = self.cells[cell].max(cover);
            }
        }
    }

    pub fn cover_line(&mut self, line: &[Point]) {
        for pair in line.windows(2) {
            let pieces = (distance(pair[0], pair[1]) / CELL_POINTS * 2.0).clamp(1.0, 1e4) as u32;
            let along = |n| pair[0] + (pair[1] - pair[0]) * (f64::from(n) / f64::from(pieces));
            self.cover((0..=pieces).map(along), Cover::Line);
        }
    }

    /// Takes an upright box if nothing at all is there.
    pub fn take_if_clear(&mut self, centre: Point, half: Point) -> bool {
        let is_clear = upright(centre, half).all(|at| self.cover_at(at) == Cover::Clear);
        if is_clear {
            self.take(centre, half);
        }
        is_clear
    }

    pub fn take(&mut self, centre: Point, half: Point) {
        self.cover(upright(centre, half + point(1.0, 1.0)), Cover::Solid);
    }

    /// Takes the least crowded place around a point, at least `reach` from it.
    pub fn place_near(&mut self, anchor: Point, half: Point, reach: f64) -> Point {
        const BEARINGS: u32 = 16;
        let mut best = (f64::INFINITY, anchor);
        for further in [0.0, 6.0, 13.0, 21.0, 30.0, 42.0] {
            for bearing in 0..BEARINGS {
                let (sin, cos) = (TAU * f64::from(bearing) / f64::from(BEARINGS)).sin_cos();
                let spot = anchor + point(cos, sin) * (reach + further);
                let crowding = upright(spot, half).map(|at| match self.cover_at(at) {
                    Cover::Clear => 0.0,
                    Cover::Line => 4.0,
                    Cover::Solid => 40.0,
                });
                let cost = further + crowding.sum::<f64>();
                if cost < best.0 {
                    best = (cost, spot);
                }
            }
            if best.0 <= further {
                break;
            }
        }
        self.take(best.1, half);
        best.1
    }
}

fn upright(centre: Point, half: Point) -> impl Iterator<Item = Point> {
    samples(centre, point(1.0, 0.0), half)
}

/// Points all over a box whose width runs `ahead`, close enough to miss no cell.
pub fn samples(centre: Point, ahead: Point, half: Point) -> impl Iterator<Item = Point> {
    let spread = |half: f64| {
        let pieces = (2.0 * half / CELL_POINTS * 1.2).ceil().max(1.0) as u32;
        (0..=pieces).map(move |n| half * (2.0 * f64::from(n) / f64::from(pieces) - 1.0))
    };
    let across = super::ribbon::right_of(ahead);
    spread(half.x).flat_map(move |x| spread(half.y).map(move |y| centre + ahead * x + across * y))
}
