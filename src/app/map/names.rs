//! Street names, bent along their streets and clear of each other and of signs.

use std::{cmp::Reverse, sync::Arc};

use egui::{FontId, Galley, Mesh, Pos2, Rect, Shape, Vec2, epaint::Vertex};
use geo::Vector2DOps as _;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    polyline,
    scene::{Outlines, Scene},
    streets::is_off_limits,
};
use crate::network::{Dart, RoadClass, StreetId};

/// Letters are laid out larger and shrunk, which keeps them sharp at any angle.
const OVERSAMPLING: f32 = 1.5;
const LAYOUT_SIZE: f32 = 12.0 * OVERSAMPLING;
/// Screen points between two labels of one name.
const REPEAT_DISTANCE: f32 = 420.0;
/// A name goes on its street if that is this wide, and else beside it.
const WIDTH_TO_HOLD_A_NAME: f32 = 17.0;
const MAX_TRIES: usize = 300;
const MAX_NAMES: usize = 90;
const CELL_POINTS: f32 = 8.0;

/// The parts of the screen that names and signs take up.
pub struct Occupied {
    area: Rect,
    columns: usize,
    cells: Vec<bool>,
}

impl Occupied {
    fn new(area: Rect) -> Self {
        let [columns, rows] =
            [area.width(), area.height()].map(|side| (side / CELL_POINTS) as usize + 1);
        Self { area, columns, cells: vec![false; columns * rows] }
    }

    fn cell(&self, at: Pos2) -> Option<usize> {
        let offset = (at - self.area.min) / CELL_POINTS;
        self.area.contains(at).then(|| offset.y as usize * self.columns + offset.x as usize)
    }

    pub fn covers(&self, at: Pos2) -> bool {
        self.cell(at).is_some_and(|cell| self.cells[cell])
    }

    fn reserve_around(&mut self, middle: Pos2) {
        let steps = [-0.75 * CELL_POINTS, 0.0, 0.75 * CELL_POINTS];
        for step in steps.into_iter().flat_map(|x| steps.map(|y| Vec2::new(x, y))) {
            if let Some(cell) = self.cell(middle + step) {
                self.cells[cell] = true;
            }
        }
    }

    /// Takes the strip along the line, if it is free.
    fn claim(&mut self, line: &[Pos2], half_height: f32) -> bool {
        let mut wanted = Vec::with_capacity(128);
        polyline::at_intervals(line, 0.7 * CELL_POINTS, self.area, |at, heading| {
            let across = [-half_height, 0.0, half_height].map(|side| at + heading.rot90() * side);
            wanted.extend(across.into_iter().filter_map(|spot| self.cell(spot)));
        });
        let free = !wanted.is_empty() && !wanted.iter().any(|&cell| self.cells[cell]);
        if free {
            for cell in wanted {
                self.cells[cell] = true;
            }
        }
        free
    }
}

#[derive(Default)]
pub struct Names {
    /// The streets that carried a name in the last frame. They go first, so that names keep still.
    carriers: FxHashSet<StreetId>,
}

impl Names {
    /// Gives the labels, to be painted over the marks, and the room that they take.
    pub fn place(
        &mut self,
        scene: &Scene<'_>,
        outlines: &Outlines,
        signs: &[Pos2],
    ) -> (Vec<Shape>, Occupied) {
        let view = scene.canvas.camera.viewport();
        let (mut labels, mut occupied) = (Vec::new(), Occupied::new(view));
        for &sign in signs {
            occupied.reserve_around(sign);
        }
        let mut places: FxHashMap<&str, Vec<Pos2>> = FxHashMap::default();
        let candidates = self.candidates(scene, outlines);
        self.carriers.clear();
        let size = (9.8 + 0.17 * scene.canvas.usual_width).min(14.0);
        let mut tries = 0;
        for (id, middle) in candidates {
            let Some(name) = scene.editor.network().streets()[id].name.as_deref() else { continue };
            let near = |other: &Pos2| other.distance_sq(middle) < REPEAT_DISTANCE * REPEAT_DISTANCE;
            if occupied.covers(middle)
                || places.get(name).is_some_and(|others| others.iter().any(near))
            {
                continue;
            }
            tries += 1;
            if tries > MAX_TRIES || labels.len() == MAX_NAMES {
                break;
            }
            if let Some(label) = label(scene, id, name, size, &mut occupied) {
                labels.push(label);
                places.entry(name).or_default().push(middle);
                self.carriers.insert(id);
            }
        }
        (labels, occupied)
    }

    /// The streets that may carry a name at this zoom, best first, each with its middle.
    fn candidates(&self, scene: &Scene<'_>, outlines: &Outlines) -> Vec<(StreetId, Pos2)> {
        let smallest = match scene.canvas.usual_width {
            ..3.5 => return Vec::new(),
            ..4.8 => RoadClass::Secondary,
            ..6.5 => RoadClass::Tertiary,
            ..13.0 => RoadClass::Residential,
            _ => RoadClass::Path,
        };
        // Where there are few streets there is room for more names.
        let sparse = scene.visible.len() < 600 && scene.canvas.usual_width > 4.4;
        let smallest = if sparse { smallest.max(RoadClass::Residential) } else { smallest };
        let mut ranked = Vec::new();
        for (id, points) in
            outlines.iter().filter(|&(id, _)| scene.sheet.entry(id).class <= smallest)
        {
            let (entry, length) = (scene.sheet.entry(id), polyline::length(points));
            // The name of a passage below ground would be taken for that of the street above.
            if entry.layer < 0 && is_off_limits(entry) {
                continue;
            }
            let rank = (
                !self.carriers.contains(&id),
                is_off_limits(entry),
                entry.class,
                Reverse(length as u32),
            );
            ranked.push((rank, id, polyline::along(points, length / 2.0).0));
        }
        ranked.sort_unstable_by_key(|&(rank, id, _)| (rank, id));
        ranked.into_iter().map(|(_, id, middle)| (id, middle)).collect()
    }
}

fn label(
    scene: &Scene<'_>,
    id: StreetId,
    name: &str,
    size: f32,
    occupied: &mut Occupied,
) -> Option<Shape> {
    let (canvas, letters) = (scene.canvas, name.chars().count() as f32);
    // Laying text out is dear, so a rough width first rules out the streets that are too short.
    let (run, middle) = run_through(scene, id, letters * size);
    let length = polyline::length(&run);
    if length < 0.5 * letters * size {
        return None;
    }
    let galley = canvas.painter.layout_no_wrap(
        name.to_owned(),
        FontId::proportional(LAYOUT_SIZE),
        canvas.palette.label,
    );
    let width = galley.size().x * size / LAYOUT_SIZE;
    let from = (length >= width + 8.0)
        .then(|| (middle - width / 2.0).min(length - width - 4.0).max(4.0))?;
    let mut part = Vec::new();
    polyline::part(&run, from, from + width, &mut part);
    if part[0].x > part[part.len() - 1].x {
        part.reverse();
    }
    let street_width = canvas.class_width(scene.sheet.entry(id).class);
    let inside = canvas.usual_width >= WIDTH_TO_HOLD_A_NAME;
    let above = if inside { 0.0 } else { street_width / 2.0 + 0.6 * size + 2.5 };
    [above, -above].into_iter().find_map(|side| {
        let mut baseline = Vec::new();
        polyline::offset(&part, side, &mut baseline);
        let in_view = baseline.iter().all(|&point| canvas.camera.viewport().contains(point));
        (in_view && is_gentle(&baseline) && occupied.claim(&baseline, 0.55 * size))
            .then(|| bend(scene, &galley, &baseline, size / LAYOUT_SIZE))?
    })
}

/// The street on the screen, carried on at both ends through streets of its name for `reach`
/// screen points. Also gives how far along that the street's own middle is.
fn run_through(scene: &Scene<'_>, id: StreetId, reach: f32) -> (Vec<Pos2>, f32) {
    let (network, camera) = (scene.editor.network(), &scene.canvas.camera);
    let name = &network.streets()[id].name;
    let span = |dart: Dart| (network.streets()[dart.street()].length * camera.scale()) as f32;
    let onward = |mut dart: Dart| {
        let (mut darts, mut covered) = (Vec::new(), span(dart) / 2.0);
        while covered < reach && darts.len() < 12 {
            let continues = |next: &Dart| {
                next.street() != dart.street()
                    && next.street() != id
                    && network.streets()[next.street()].name == *name
                    && network.heading(dart.reversed()).dot_product(network.heading(*next)) < -0.8
            };
            let Some(next) = network.leaving(network.head(dart)).find(continues) else { break };
            darts.push(next);
            (dart, covered) = (next, covered + span(next));
        }
        darts
    };
    let [forward, backward] = id.darts();
    let before: Vec<Dart> = onward(backward).into_iter().rev().map(Dart::reversed).collect();
    let middle = before.iter().map(|&dart| span(dart)).sum::<f32>() + span(forward) / 2.0;
    let darts = before.into_iter().chain([forward]).chain(onward(forward));
    let mut run = Vec::with_capacity(32);
    polyline::project(camera, darts.flat_map(|dart| network.points(dart)), &mut run);
    (run, middle)
}

/// Whether letters along the line could be read.
fn is_gentle(line: &[Pos2]) -> bool {
    let overall = polyline::heading(line[0], line[line.len() - 1]);
    let headings = || line.windows(2).map(|pair| polyline::heading(pair[0], pair[1]));
    headings().all(|heading| heading.dot(overall) > 0.75)
        && headings().zip(headings().skip(1)).all(|(before, after)| before.dot(after) > 0.9)
}

/// Turns each letter to the line, over a halo of shifted copies.
fn bend(scene: &Scene<'_>, galley: &Galley, line: &[Pos2], shrink: f32) -> Option<Shape> {
    let mut bent = galley.clone();
    let half_height = galley.size().y / 2.0;
    bent.rows.truncate(1);
    let visuals = &mut Arc::make_mut(&mut bent.rows.first_mut()?.row).visuals;
    let mut letters = std::mem::take(&mut visuals.mesh);
    for quad in letters.vertices.chunks_exact_mut(4) {
        let centre = f32::midpoint(quad[0].pos.x, quad[3].pos.x);
        let [behind, ahead] =
            [-4.0, 4.0].map(|side| polyline::along(line, centre * shrink + side).0);
        let (at, heading) = (behind.lerp(ahead, 0.5), polyline::heading(behind, ahead));
        for Vertex { pos, .. } in quad {
            *pos = at
                + (heading * (pos.x - centre) - heading.rot90() * (pos.y - half_height)) * shrink;
        }
    }
    let mut mesh = Mesh::default();
    mesh.reserve_vertices(10 * letters.vertices.len());
    mesh.reserve_triangles(10 * letters.indices.len() / 3);
    for n in 0..8_u8 {
        let (begin, shift) =
            (mesh.vertices.len(), 1.3 * Vec2::angled(f32::from(n) * std::f32::consts::FRAC_PI_4));
        mesh.append_ref(&letters);
        for vertex in &mut mesh.vertices[begin..] {
            (vertex.pos, vertex.color) = (vertex.pos + shift, scene.canvas.palette.halo);
        }
    }
    // Twice, a hair apart, because the font is too light to read over a map.
    for shift in [Vec2::splat(-0.12), Vec2::splat(0.24)] {
        letters.translate(shift);
        mesh.append_ref(&letters);
    }
    visuals.mesh_bounds = letters.calc_bounds().expand(2.0);
    visuals.glyph_vertex_range = 0..mesh.vertices.len();
    bent.mesh_bounds = visuals.mesh_bounds;
    (bent.num_vertices, bent.num_indices) = (mesh.vertices.len(), mesh.indices.len());
    visuals.mesh = mesh;
    Some(Shape::galley(Pos2::ZERO, Arc::new(bent), scene.canvas.palette.label))
}
