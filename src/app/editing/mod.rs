//! The tools, the selection and the problems: how the planner changes the project.

mod actions;
mod command;
mod panels;
mod picking;
#[cfg(test)]
mod tests;
mod tools;
mod turns;

pub use command::Command;
use egui::{Pos2, Response, Ui};
use panels::{Inspector, Overview, Problems, Search};
use tools::{Gesture, Tool};
use turns::Turns;

use super::{Claim, Editor, Feature, Layer, Slot, Tab, map::Canvas};
use crate::network::Point;

#[derive(Default)]
pub struct Editing {
    tool: Tool,
    /// What the pointer has begun and not finished. Its ids belong to `generation`.
    gesture: Option<Gesture>,
    generation: u64,
    /// Which project the state here is about.
    opening: u64,
    /// Where the map was last right-clicked.
    menu_point: Point,
    turns: Turns,
    inspector: Inspector,
    problems: Problems,
    search: Option<Search>,
    overview: Option<Overview>,
}

impl Editing {
    pub fn new(editor: &mut Editor) -> Self {
        Self { opening: editor.document.opening, ..Self::default() }
    }

    fn selection_tab(&mut self, ui: &mut Ui, editor: &mut Editor) {
        let selection = &editor.selection;
        if let Some(subscriber) = selection.subscriber {
            panels::subscriber(ui, editor, subscriber);
        } else if let Some(junction) = selection.junction {
            if self.tool == Tool::Turns {
                self.turns.exits_panel(ui, editor, junction);
            } else {
                panels::junction(ui, editor, junction);
            }
            self.turns.rules_panel(ui, editor, junction);
        } else if selection.streets.is_empty() {
            panels::district(ui, editor);
        } else {
            self.inspector.show(ui, editor);
        }
    }
}

impl Feature for Editing {
    fn update(&mut self, editor: &mut Editor) {
        if self.opening != editor.document.opening {
            *self = Self::new(editor);
            if editor.network().streets().is_empty() {
                self.tool = Tool::Draw;
            }
        }
        self.drop_stale_gesture(editor);
        // The card that names a street would cover the signs and handles beside the pointer.
        let has_signs = self.tool == Tool::Turns && editor.selection.junction.is_some();
        editor.view.hover_hints = !has_signs && !matches!(self.tool, Tool::Draw | Tool::Move);
        self.problems.update(editor);
        self.turns.update(editor);
    }

    fn show(&mut self, slot: Slot, ui: &mut Ui, editor: &mut Editor) {
        match slot {
            Slot::ToolBar => tools::bar(ui, editor),
            Slot::DistrictSwitcher => panels::switcher(ui, editor),
            Slot::Tab(Tab::Selection) => {
                // Each kind of thing opens at the top of its own form.
                let selection = &editor.selection;
                let kind = (selection.streets.is_empty(), selection.junction, selection.subscriber);

                panels::scrolling(ui, kind, |ui| self.selection_tab(ui, editor));
            }
            Slot::Tab(Tab::Problems) => self.problems.show(ui, editor),
            Slot::PlaybackBar => self.turns.ban_button(ui, editor),
            Slot::OverMap => {
                self.search.take_if(|search| search.show(ui, editor).is_break());
                if self.tool == Tool::Turns {
                    self.turns.tour_card(ui, editor);
                }
            }
            Slot::Legend => self.turns.legend(ui, editor),
            Slot::Dialogs => drop(self.overview.take_if(|open| open.show(ui, editor).is_break())),
            Slot::Tab(_) | Slot::Badge | Slot::PanelFooter => {}
        }
    }

    fn signs(&self, canvas: &Canvas<'_>, editor: &Editor) -> Vec<Pos2> {
        self.turns.signs(canvas, editor)
    }

    fn paint(&mut self, layer: Layer, canvas: &Canvas<'_>, editor: &Editor) {
        match layer {
            Layer::UnderStreets => {
                self.problems.paint_streets(canvas, editor);
                let selected = editor.selection.streets.iter().copied();
                canvas.streets(editor.network(), selected, 11.0, canvas.palette.selection);
            }
            Layer::Top => {
                self.problems.paint_spots(canvas, editor);
                self.turns.paint(canvas, editor, self.tool == Tool::Turns);
                self.paint_tool(canvas, editor);
            }
            // A second carriageway can hide the halo, so the street itself is tinted too.
            Layer::OverStreets => {
                let selected = editor.selection.streets.iter().copied();
                canvas.streets(
                    editor.network(),
                    selected,
                    0.0,
                    canvas.palette.selection.gamma_multiply(0.3),
                );
            }
            Layer::Ground => {}
        }
    }

    fn pointer(&mut self, map: &Response, editor: &mut Editor) -> Claim {
        self.drop_stale_gesture(editor);
        self.context_menu(map, editor);
        let claim = self.use_tool(map, editor);
        self.drop_stale_gesture(editor);
        claim
    }

    fn hint(&self, editor: &Editor) -> Option<String> {
        Some(self.tool_hint(editor))
    }

    fn count(&self, tab: Tab) -> Option<usize> {
        (tab == Tab::Problems).then(|| self.problems.count())
    }
}
