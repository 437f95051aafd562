//! The bars and panels around the map, and the cards and help over it.

mod directions;
mod help;
mod menus;
mod notices;
mod playback;
mod side;
mod status;
mod summary;

use directions::Directions;
use egui::{Frame, Margin, Panel, ScrollArea, Ui, scroll_area::ScrollBarVisibility};

use super::{Editor, Features, Slot, Tab, look::widgets::ICON_BUTTON_POINTS};

#[derive(Default)]
pub struct Panels {
    directions: Directions,
}

impl Panels {
    /// Leaves the map's room in `ui`.
    pub fn show_around_map(&mut self, ui: &mut Ui, editor: &mut Editor, features: &mut Features) {
        let fill = editor.palette().panel;
        let frame = |x, y| Frame::new().fill(fill).inner_margin(Margin::symmetric(x, y));
        let wanted = editor.tab == Tab::Directions || editor.playback.is_under_way();
        let itinerary = wanted.then(|| editor.follow_itinerary()).flatten();
        let itinerary = itinerary.as_deref();

        Panel::top("menus").frame(frame(6, 3)).show(ui, |ui| menus::show(ui, editor));
        let status = Panel::bottom("status").frame(frame(12, 0)).exact_size(28.0);
        status.show(ui, |ui| status::show(ui, editor, features));
        let side =
            Panel::right("side").frame(frame(14, 12)).default_size(368.0).size_range(350.0..=560.0);
        side.show(ui, |ui| {
            side::show(ui, editor, features, |ui, editor| {
                self.directions.show(ui, editor, itinerary);
            });
        });
        let bar = Panel::bottom("playback").frame(frame(8, 0)).exact_size(playback::HEIGHT_POINTS);
        bar.show(ui, |ui| playback::show(ui, editor, features, itinerary));
        let tools = Panel::left("tools").frame(frame(8, 8)).resizable(false);
        tools.exact_size(ICON_BUTTON_POINTS + 17.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            let column =
                ScrollArea::vertical().scroll_bar_visibility(ScrollBarVisibility::AlwaysHidden);
            column.show(ui, |ui| features.show(Slot::ToolBar, ui, editor));
        });
    }
}

pub fn show_over_map(ui: &Ui, editor: &mut Editor) {
    notices::show(ui, editor);
    help::show(ui, editor);
}
