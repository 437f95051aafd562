//! The bars and panels around the map.

mod menus;
mod side;
mod status;

use egui::{Align, Frame, Layout, Margin, Panel, Ui};

use super::{Editor, Features, Slot, look::widgets::ICON_BUTTON_POINTS};

#[derive(Default)]
pub struct Panels {}

impl Panels {
    /// Leaves the map's room in `ui`.
    pub fn show(&mut self, ui: &mut Ui, editor: &mut Editor, features: &mut Features) {
        let fill = editor.palette().panel;
        let frame = |x, y| Frame::new().fill(fill).inner_margin(Margin::symmetric(x, y));
        Panel::top("menus").frame(frame(6, 3)).show(ui, |ui| menus::show(ui, editor));
        Panel::bottom("status").frame(frame(12, 0)).exact_size(28.0).show(ui, |ui| {
            status::show(ui, editor, features);
        });
        Panel::right("side")
            .frame(frame(14, 12))
            .default_size(360.0)
            .size_range(340.0..=560.0)
            .show(ui, |ui| {
                side::show(ui, editor, features);
            });
        Panel::bottom("playback").frame(frame(8, 0)).exact_size(48.0).show(ui, |ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                features.show(Slot::PlaybackBar, ui, editor);
            });
        });
        let tools = Panel::left("tools").frame(frame(8, 8)).resizable(false);
        tools.exact_size(ICON_BUTTON_POINTS + 17.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            features.show(Slot::ToolBar, ui, editor);
        });
        for notice in &editor.notices {
            super::look::widgets::callout(ui, notice.tone, notice.message.text(editor.locale));
        }
    }
}
