//! What the pointer does on the map.

mod drawing;
mod kinds;
mod marking;
mod menu;
mod moving;
mod subscribers;

use egui::{CursorIcon, PointerButton, Response, Stroke};
pub use kinds::{Tool, bar};

use super::{Editing, picking};
use crate::{
    app::{Claim, Editor, map::Canvas},
    network::Point,
    project::SubscriberId,
};

/// Something that takes more than one click.
pub enum Gesture {
    Lasso(Vec<Point>),
    Paint(marking::Brush),
    Draw(drawing::Draft),
    Move(moving::Handle),
    MoveSubscriber(SubscriberId),
}

impl Editing {
    /// An undo in the middle of a gesture may have removed what it holds.
    pub(super) fn drop_stale_gesture(&mut self, editor: &Editor) {
        if self.generation != editor.history().generation() {
            (self.generation, self.gesture) = (editor.history().generation(), None);
        }
    }

    pub(super) fn use_tool(&mut self, map: &Response, editor: &mut Editor) -> Claim {
        if map.drag_started_by(PointerButton::Primary)
            && !matches!(self.gesture, Some(Gesture::Draw(_)))
            && let Some(origin) = map.ctx.input(|input| input.pointer.press_origin())
        {
            self.gesture = self.begin_drag(editor.camera.to_map(origin), editor);
        }
        if let Some(point) = editor.hover.point {
            match &mut self.gesture {
                Some(Gesture::Lasso(outline)) if outline.last() != Some(&point) => {
                    outline.push(point);
                }
                Some(Gesture::Paint(brush)) => brush.sweep_to(point, editor),
                _ if map.clicked() => self.click(point, map.double_clicked(), editor),
                _ => {}
            }
        }
        if !map.dragged_by(PointerButton::Primary) {
            self.end_drag(editor);
        }
        if map.hovered() && self.tool != Tool::Select {
            map.ctx.set_cursor_icon(CursorIcon::Crosshair);
        }
        match self.gesture {
            None | Some(Gesture::Draw(_)) => Claim::Clicks,
            Some(_) => Claim::Drags,
        }
    }

    /// `None` leaves the drag to pan the map.
    fn begin_drag(&self, origin: Point, editor: &Editor) -> Option<Gesture> {
        match self.tool {
            _ if self.tool == Tool::Lasso || is_shift_down(editor) => {
                Some(Gesture::Lasso(vec![origin]))
            }
            Tool::Require | Tool::Close => {
                marking::Brush::at(origin, self.tool, editor).map(Gesture::Paint)
            }
            Tool::Move => moving::Handle::at(origin, editor).map(Gesture::Move),
            Tool::Subscribers => subscribers::at(origin, editor).map(Gesture::MoveSubscriber),
            _ => None,
        }
    }

    fn end_drag(&mut self, editor: &mut Editor) {
        let gesture = self.gesture.take_if(|gesture| !matches!(gesture, Gesture::Draw(_)));
        match (gesture, editor.hover.point) {
            (Some(Gesture::Lasso(outline)), _) => marking::lasso(outline, editor),
            (Some(Gesture::Paint(brush)), _) => brush.finish(editor),
            (Some(Gesture::Move(handle)), Some(point)) => handle.drop_at(point, editor),
            (Some(Gesture::MoveSubscriber(id)), Some(point)) => {
                subscribers::put(Some(id), point, editor);
            }
            _ => {}
        }
    }

    fn click(&mut self, point: Point, is_double: bool, editor: &mut Editor) {
        match self.tool {
            Tool::Select | Tool::Lasso => marking::select(is_double, editor),
            Tool::Require | Tool::Close => {
                if let Some(brush) = marking::Brush::at(point, self.tool, editor) {
                    brush.finish(editor);
                }
            }
            Tool::Direction => marking::cycle_direction(editor),
            Tool::Start | Tool::End => marking::place_flag(self.tool, point, editor),
            Tool::Turns => self.turns.click(point, editor),
            Tool::Subscribers => subscribers::click(point, editor),
            Tool::Draw => {
                self.gesture = match self.gesture.take() {
                    Some(Gesture::Draw(draft)) => draft.click(point, editor),
                    _ => Some(drawing::Draft::begin(point, editor)),
                }
                .map(Gesture::Draw);
            }
            Tool::Move if is_double => moving::straighten(point, editor),
            Tool::Move => marking::select(false, editor),
        }
    }

    /// Rings what is selected, and shows what a click or a release would do.
    pub(super) fn paint_tool(&self, canvas: &Canvas<'_>, editor: &Editor) {
        let (project, selection, palette) = (editor.project(), &editor.selection, canvas.palette);
        let junction = selection.junction.map(|id| project.network.junctions()[id].position);
        let door = selection.subscriber.map(|id| project.subscribers[id].position);
        for spot in junction.into_iter().chain(door) {
            canvas.painter.circle_stroke(
                canvas.to_screen(spot),
                11.0,
                Stroke::new(6.0, palette.halo),
            );
            canvas.painter.circle_stroke(
                canvas.to_screen(spot),
                12.0,
                Stroke::new(4.0, palette.selection),
            );
        }
        match (&self.gesture, editor.hover.point) {
            (Some(Gesture::Lasso(outline)), _) => marking::paint_lasso(canvas, outline),
            (Some(Gesture::Paint(brush)), _) => brush.paint(canvas, editor),
            (Some(Gesture::Draw(draft)), point) => draft.paint(canvas, point, editor),
            (Some(Gesture::Move(handle)), Some(point)) => handle.paint(canvas, point, editor),
            (Some(Gesture::MoveSubscriber(_)), Some(point)) => {
                subscribers::paint(canvas, point, editor);
            }
            (None, Some(point)) => self.paint_aim(canvas, point, editor),
            (_, None) => {}
        }
    }

    fn paint_aim(&self, canvas: &Canvas<'_>, point: Point, editor: &Editor) {
        let junction = match self.tool {
            Tool::Start | Tool::End => {
                picking::usable_junction(editor, point, marking::FLAG_REACH_POINTS)
            }
            Tool::Turns => self.turns.junction_to_pick(point, editor),
            _ => None,
        };
        match (self.tool, junction) {
            (_, Some(id)) => paint_handle(canvas, editor.network().junctions()[id].position, 6.0),
            (Tool::Draw, _) => {
                drawing::paint_snap(canvas, drawing::snap(point, None, editor), editor);
            }
            (Tool::Move, _) => moving::paint_handles(canvas, point, editor),
            (Tool::Subscribers, _) if subscribers::at(point, editor).is_none() => {
                subscribers::paint(canvas, point, editor);
            }
            _ => {}
        }
    }
}

fn is_shift_down(editor: &Editor) -> bool {
    editor.ctx.input(|input| input.modifiers.shift)
}

fn paint_handle(canvas: &Canvas<'_>, at: Point, radius: f32) {
    let palette = canvas.palette;
    canvas.painter.circle(
        canvas.to_screen(at),
        radius,
        palette.halo,
        Stroke::new(2.0, palette.guide),
    );
}
