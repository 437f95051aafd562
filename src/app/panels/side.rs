//! The side panel: the district, its route's figures, the tabs and the buttons under them.

use egui::{Align, Frame, Layout, Margin, Panel, Role, Sense, TextStyle, Ui, WidgetInfo, vec2};

use super::summary;
use crate::app::{Editor, Features, Slot, Tab};

pub fn show(
    ui: &mut Ui,
    editor: &mut Editor,
    features: &mut Features,
    directions: impl FnOnce(&mut Ui, &mut Editor),
) {
    let row = vec2(ui.available_width(), 28.0);
    ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), |ui| {
        features.show(Slot::Badge, ui, editor);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            features.show(Slot::DistrictSwitcher, ui, editor);
        });
    });
    summary::show(ui, editor);
    tabs(ui, editor, features);
    let footer = Frame::new().inner_margin(Margin { top: 12, ..Margin::ZERO });
    Panel::bottom("footer")
        .frame(footer)
        .show(ui, |ui| features.show(Slot::PanelFooter, ui, editor));
    egui::CentralPanel::no_frame().show(ui, |ui| {
        ui.push_id(editor.tab as u8, |ui| match editor.tab {
            Tab::Directions => directions(ui, editor),
            tab => features.show(Slot::Tab(tab), ui, editor),
        });
    });
}

fn tabs(ui: &mut Ui, editor: &mut Editor, features: &mut Features) {
    let palette = editor.palette();
    let titles = Tab::ALL.map(|tab| {
        let title = tab.title(editor.locale);
        let text = match features.count(tab) {
            Some(count @ 1..) => format!("{title} ({count})"),
            _ => title,
        };
        let colour = if editor.tab == tab { palette.accent } else { palette.text_weak };
        ui.painter().layout_no_wrap(text, TextStyle::Button.resolve(ui.style()), colour)
    });
    let spare = ui.available_width() - titles.iter().map(|title| title.size().x).sum::<f32>();
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for (tab, title) in Tab::ALL.into_iter().zip(titles) {
            let size = vec2((title.size().x + spare / 4.0).floor(), 32.0);
            let (area, response) = ui.allocate_exact_size(size, Sense::click());
            let open = editor.tab == tab;
            response.widget_info(|| WidgetInfo::selected(Role::Tab, true, open, title.text()));
            if response.hovered() || response.has_focus() {
                ui.painter().rect_filled(area.shrink2(vec2(0.0, 3.0)), 6, palette.raised);
            }
            let underline = if open { (2.0, palette.accent) } else { (1.0, palette.border) };
            ui.painter().hline(area.x_range(), area.bottom(), underline);
            ui.painter().galley(area.center() - title.size() / 2.0, title, palette.text);
            if response.clicked() {
                editor.tab = tab;
            }
        }
    });
    ui.add_space(2.0);
}
