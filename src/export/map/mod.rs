//! The map on a page: streets, names, and the route with its arrows and numbers.

mod furniture;
pub mod marks;
mod names;
mod ribbon;
mod room;

use std::ops::Range;

use geo::Rect;
use rustc_hash::{FxHashMap, FxHashSet};

pub use furniture::legend;
use room::{Cover, Room};

use super::{
    Round,
    drawing::{Drawing, PAPER, Pen, RULE, STREET, Shape, WEAK_INK, point},
};
use crate::{
    network::{
        Dart, DrivingSide, Point, RoadClass, StreetId, StreetIndex, Traffic,
        geometry::{bounds, plane_length},
    },
    text::Locale,
};

/// Room for numbers and names between the route and the frame.
const MARGIN_POINTS: f64 = 30.0;
/// A few short streets are not blown up further than this, so that their surroundings show.
const MAX_POINTS_PER_METRE: f64 = 2.2;
/// A street of the usual length that is drawn this long has room for everything.
const ROOMY_STREET_POINTS: f64 = 45.0;
/// Passes beyond this many in one direction are drawn over the last.
const LANES: u32 = 4;
/// More numbers than this would bury the map, so it gets none.
pub const MAX_NUMBERS: usize = 400;

/// What one map shows.
pub struct View {
    pub area: Rect,
    pub instructions: Range<usize>,
    /// The first instruction of each leg, to number the legs instead of the instructions.
    pub leg_starts: Option<Vec<usize>>,
    /// A leg is drawn at full weight, and goes to greater lengths to name its streets.
    pub is_leg: bool,
}

/// Draws any number of maps of one round.
pub struct Atlas<'a> {
    round: &'a Round,
    index: StreetIndex,
    locale: Locale,
}

/// One map while it is being drawn.
struct Sheet<'a> {
    round: &'a Round,
    view: &'a View,
    centre: Point,
    points_per_metre: f64,
    /// From 0 to 1: crowded maps get thinner lines.
    weight: f64,
    drawing: Drawing,
    room: Room,
}

/// The scale at which a part of the map's plane fills an area of the page.
pub fn fitting_scale(extent: Rect, area_size: Point) -> f64 {
    let fit = |points: f64, metres: f64| (points - 2.0 * MARGIN_POINTS) / metres.max(1e-6);
    fit(area_size.x, extent.width()).min(fit(area_size.y, extent.height()))
}

impl<'a> Atlas<'a> {
    pub fn new(round: &'a Round, locale: Locale) -> Self {
        Self { round, index: StreetIndex::new(round.network()), locale }
    }

    pub fn draw(&self, page: &mut Drawing, view: &View) {
        let mut sheet = Sheet::new(self.round, view);
        let reach = point(view.area.width(), view.area.height()) / (2.0 * sheet.points_per_metre);
        let seen = Rect::new(sheet.centre - reach, sheet.centre + reach);
        let mut streets: Vec<StreetId> = self.index.touching(seen).collect();
        streets.sort_unstable();
        let driven =
            sheet.steps().map(|n| self.round.audited.route.steps[n].dart.street()).collect();

        let furniture = furniture::scale_and_credit(&mut sheet, self.locale);
        sheet.streets(&streets, &driven);
        let ribbons = sheet.route();
        sheet.places(self.locale);
        sheet.numbers(&ribbons);
        names::draw(&mut sheet, &streets, &driven);
        sheet.one_way_arrows(&streets, &driven);
        sheet.drawing.shapes.extend(furniture.shapes);
        page.rectangle(view.area, PAPER, Some(Pen::solid(RULE, 1.2)));
        page.shapes.push(Shape::Clipped(view.area, sheet.drawing.shapes));
    }
}

impl<'a> Sheet<'a> {
    fn new(round: &'a Round, view: &'a View) -> Self {
        let steps = round.steps_of(&view.instructions);
        let mut points = round.line(steps.clone());
        let mut lengths: Vec<f64> =
            steps.map(|step| plane_length(&round.line(step..step + 1))).collect();
        if !view.is_leg {
            let streets = round.network().streets();
            let unserved = round.audited.route.unserved.iter();
            points.extend(unserved.flat_map(|each| streets[each.street].shape.iter().copied()));
        }
        let extent = bounds(points).unwrap_or(Rect::new(Point::zero(), Point::zero()));
        let size = point(view.area.width(), view.area.height());
        let is_on_earth = round.network().frame.projection().is_some();
        let closest = if is_on_earth || lengths.is_empty() { MAX_POINTS_PER_METRE } else { 1e6 };
        let points_per_metre = fitting_scale(extent, size).min(closest);
        lengths.sort_by(f64::total_cmp);
        let usual_points = lengths.get(lengths.len() * 2 / 3).unwrap_or(&100.0) * points_per_metre;
        let lightest = if view.is_leg { 1.0 } else { 0.12 };
        Self {
            round,
            view,
            centre: extent.center(),
            points_per_metre,
            weight: (usual_points / ROOMY_STREET_POINTS).clamp(lightest, 1.0),
            drawing: Drawing::new(size),
            room: Room::new(view.area),
        }
    }

    fn steps(&self) -> Range<usize> {
        self.round.steps_of(&self.view.instructions)
    }

    fn to_page(&self, at: Point) -> Point {
        let offset = (at - self.centre) * self.points_per_metre;
        self.view.area.center() + point(offset.x, -offset.y)
    }

    fn line(&self, points: impl IntoIterator<Item = Point>) -> Vec<Point> {
        ribbon::without_repeats(points.into_iter().map(|at| self.to_page(at)))
    }

    fn streets(&mut self, streets: &[StreetId], driven: &FxHashSet<StreetId>) {
        let (network, profile) = (self.round.network(), self.round.audited.problem.profile);
        for &id in streets {
            let street = &network.streets()[id];
            let width = match (street.traffic(profile), street.class) {
                (Traffic::Closed, RoadClass::Path) if self.weight < 1.0 => continue,
                (Traffic::Closed, _) => 1.0,
                (_, RoadClass::Service | RoadClass::Path) if !driven.contains(&id) => 3.5,
                (_, RoadClass::Motorway | RoadClass::Primary | RoadClass::Secondary) => 10.0,
                _ => 8.0,
            };
            let line = self.line(street.shape.iter().copied());
            self.drawing.line(line, Pen::solid(STREET, width * self.weight));
        }
    }

    /// Off the route, for a driver who has to find the way back to it.
    fn one_way_arrows(&mut self, streets: &[StreetId], driven: &FxHashSet<StreetId>) {
        let (network, profile) = (self.round.network(), self.round.audited.problem.profile);
        for &id in streets.iter().filter(|id| !driven.contains(id)) {
            let Traffic::OneWay(direction) = network.streets()[id].traffic(profile) else {
                continue;
            };
            let line = self.line(network.points(id.dart(direction)));
            let (length, weight) = (plane_length(&line), self.weight);
            let (at, ahead) = ribbon::station(&line, length / 2.0);
            if length > 30.0 && self.room.take_if_clear(at, point(3.0, 3.0)) {
                let (tail, tip) = (at - ahead * 4.0 * weight, at + ahead * 3.0 * weight);
                self.drawing.line([tail, tip], Pen::solid(WEAK_INK, 0.5 * weight));
                marks::arrowhead(&mut self.drawing, tip, ahead, 3.2 * weight, WEAK_INK);
            }
        }
    }

    /// Draws each instruction beside the centre line, and gives the lines.
    fn route(&mut self) -> Vec<Vec<Point>> {
        let (round, weight) = (self.round, self.weight);
        let mut lanes_taken: FxHashMap<Dart, u32> = FxHashMap::default();
        let mut ribbons: Vec<Vec<Point>> = Vec::new();
        for instruction in &round.instructions[self.view.instructions.clone()] {
            let darts = || round.audited.route.steps[instruction.steps.clone()].iter();
            let taken = darts().filter_map(|step| lanes_taken.get(&step.dart));
            let lane = taken.fold(0, |all, lanes| all | lanes).trailing_ones().min(LANES - 1);
            darts().for_each(|step| *lanes_taken.entry(step.dart).or_default() |= 1 << lane);

            let aside = (2.4 + 4.2 * f64::from(lane)) * weight;
            let centre_line = self.line(round.line(instruction.steps.clone()));
            let line = ribbon::beside(&centre_line, aside * self.kerb_sign(), aside + 2.5 * weight);
            let corner = ribbons.last().map(|before| ribbon::corner(before, &line));
            let whole = [corner.unwrap_or_default(), line.clone()].concat();
            self.room.cover_line(&whole);
            marks::route_line(&mut self.drawing, whole, instruction.serves, weight);
            ribbons.push(line);
        }
        let instructions = &round.instructions[self.view.instructions.clone()];
        for (line, instruction) in ribbons.iter().zip(instructions) {
            marks::arrows(&mut self.drawing, line, instruction.serves, weight);
        }
        ribbons
    }

    /// 1 where traffic keeps right, and -1 where it keeps left.
    fn kerb_sign(&self) -> f64 {
        if self.round.network().driving_side == DrivingSide::Right { 1.0 } else { -1.0 }
    }

    /// Unserved streets, subscribers, and the two ends.
    fn places(&mut self, locale: Locale) {
        let (round, steps) = (self.round, self.steps());
        for unserved in &round.audited.route.unserved {
            let line = self.line(round.network().streets()[unserved.street].shape.iter().copied());
            let (middle, _) = ribbon::station(&line, plane_length(&line) / 2.0);
            if self.room.is_inside(middle) {
                marks::cross(&mut self.drawing, middle, self.weight.max(0.4));
            }
        }
        for delivery in round.deliveries.during(&steps) {
            let door = self.to_page(delivery.subscriber.position);
            marks::subscriber(&mut self.drawing, door, self.weight);
            self.room.cover(
                room::samples(door, point(1.0, 0.0), point(2.5, 2.5) * self.weight),
                Cover::Line,
            );
        }
        let [first, last] = [steps.start, steps.end].map(|step| round.junction_before(step));
        let are_outermost = [steps.start == 0, steps.end == round.audited.route.steps.len()];
        let words = marks::end_words(first == last, are_outermost, locale);
        for (junction, word) in [first, last].into_iter().zip(words) {
            let at = self.to_page(round.position(junction));
            let half = marks::flag_half_size(&word);
            let place = self.room.place_near(at, half, half.x + 10.0);
            marks::flag(&mut self.drawing, at, place, &word);
        }
    }

    /// Each number stands at the kerb side of its line, as near its beginning as there is room.
    fn numbers(&mut self, ribbons: &[Vec<Point>]) {
        let (view, kerb) = (self.view, self.kerb_sign());
        let mut badges = Vec::new();
        let numbers: Vec<(usize, usize)> = match &view.leg_starts {
            Some(starts) => starts.iter().copied().zip(1..).collect(),
            None => view.instructions.clone().map(|n| (n, n + 1)).collect(),
        };
        if numbers.len() > MAX_NUMBERS {
            return;
        }
        for (instruction, number) in numbers {
            let line = &ribbons[instruction - view.instructions.start];
            let (length, half) = (plane_length(line), marks::badge_half_size(number));
            let stations = [12.0, 20.0, 30.0, 42.0, 56.0, 75.0]
                .map(|along: f64| along.min(length / 2.0))
                .into_iter()
                .chain([0.3, 0.7, 0.15, 0.85].map(|share| share * length))
                .map(|along| ribbon::station(line, along));
            let mut spots = stations.map(|(at, ahead)| {
                let out = ribbon::right_of(ahead) * kerb;
                (at, at + out * (half.y + (half.x - half.y) * out.x.abs() + 4.0))
            });
            let beside = spots.find(|&(_, spot)| self.room.take_if_clear(spot, half));
            let (anchor, spot) = beside.unwrap_or_else(|| {
                let (at, _) = ribbon::station(line, (length / 2.0).min(12.0));
                (at, self.room.place_near(at, half, half.x + 8.0))
            });
            marks::leader(&mut self.drawing, anchor, spot);
            badges.push((spot, number, self.round.instructions[instruction].serves));
        }
        for (spot, number, serves) in badges {
            marks::badge(&mut self.drawing, spot, number, serves || view.leg_starts.is_some());
        }
    }
}
