//! Draws a street click by click, snapping its ends to the streets that are there.

use egui::Stroke;

use super::paint_handle;
use crate::{
    app::{
        Editor,
        editing::{actions, picking},
        editor::Selection,
        map::Canvas,
    },
    network::{JunctionId, Point, geometry::distance},
    project::{Anchor, Edit},
};

pub const SNAP_POINTS: f32 = 10.0;

/// A street that has begun.
pub struct Draft {
    from: Anchor,
    pub bends: Vec<Point>,
}

/// A junction if one is near, or else a street. A junction that is `moving` snaps neither to
/// itself nor to its own streets.
pub fn snap(point: Point, moving: Option<JunctionId>, editor: &Editor) -> Anchor {
    if editor.ctx.input(|input| input.modifiers.command) {
        return Anchor::Free(point);
    }
    let reach = editor.camera.metres(SNAP_POINTS);
    let found = editor.index().nearest(point, reach, |_, street| {
        moving.is_none_or(|junction| ![street.from, street.to].contains(&junction))
    });
    let Some((id, foot)) = found else { return Anchor::Free(point) };
    let street = &editor.network().streets()[id];
    let away = |end: JunctionId| distance(position(Anchor::Junction(end), editor), point);
    let end = if away(street.from) <= away(street.to) { street.from } else { street.to };
    if away(end) <= reach * 1.5 { Anchor::Junction(end) } else { Anchor::OnStreet(id, foot.point) }
}

pub fn position(anchor: Anchor, editor: &Editor) -> Point {
    match anchor {
        Anchor::Junction(id) => editor.network().junctions()[id].position,
        Anchor::OnStreet(_, point) | Anchor::Free(point) => point,
    }
}

/// The firmer the snap, the larger its ring.
pub fn paint_snap(canvas: &Canvas<'_>, anchor: Anchor, editor: &Editor) {
    let radius = match anchor {
        Anchor::Junction(_) => 8.0,
        Anchor::OnStreet(..) => 6.0,
        Anchor::Free(_) => 3.0,
    };
    paint_handle(canvas, position(anchor, editor), radius);
}

impl Draft {
    pub fn begin(point: Point, editor: &Editor) -> Self {
        Self { from: snap(point, None, editor), bends: Vec::new() }
    }

    /// Gives the draft back while the street goes on.
    pub fn click(mut self, point: Point, editor: &mut Editor) -> Option<Self> {
        let is_near = |other: Point| distance(point, other) <= editor.camera.metres(SNAP_POINTS);
        let to = match snap(point, None, editor) {
            _ if self.bends.last().is_some_and(|&last| is_near(last)) => {
                self.finish(editor);
                return None;
            }
            _ if is_near(position(self.from, editor)) && self.bends.len() < 2 => return Some(self),
            _ if is_near(position(self.from, editor)) => self.from,
            Anchor::Free(bend) => {
                self.bends.push(bend);
                return Some(self);
            }
            anchor => anchor,
        };
        self.add_street(to, editor);
        None
    }

    /// Ends the street at its last point.
    pub fn finish(mut self, editor: &mut Editor) {
        if let Some(last) = self.bends.pop() {
            self.add_street(Anchor::Free(last), editor);
        }
    }

    fn add_street(self, to: Anchor, editor: &mut Editor) {
        if editor.district().is_none() {
            actions::new_district(editor, Vec::new());
        }
        let Self { from, bends } = self;
        if editor.apply(&Edit::AddStreet { from, bends, to, district: editor.district_id() }) {
            let drawn = editor.network().streets().ids().last();
            picking::select(editor, Selection::of_streets(drawn));
        }
    }

    pub fn paint(&self, canvas: &Canvas<'_>, pointer: Option<Point>, editor: &Editor) {
        let next = pointer.map(|point| snap(point, None, editor));
        let placed = || [position(self.from, editor)].into_iter().chain(self.bends.iter().copied());
        let line = placed().chain(next.map(|anchor| position(anchor, editor)));
        canvas.lines([line], Stroke::new(3.0, canvas.palette.guide));
        placed().for_each(|point| paint_handle(canvas, point, 4.0));
        if let Some(anchor) = next {
            paint_snap(canvas, anchor, editor);
        }
    }
}
