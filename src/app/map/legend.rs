//! What the map's marks mean.

use egui::{Painter, Rect, RichText, Sense, Ui, vec2};

/// A sample, which `paint` draws into the rectangle, and its meaning.
pub fn legend_row(ui: &mut Ui, meaning: &str, paint: impl FnOnce(&Painter, Rect)) {
    ui.horizontal(|ui| {
        let (area, _) = ui.allocate_exact_size(vec2(28.0, 14.0), Sense::hover());
        paint(ui.painter(), area);
        ui.label(RichText::new(meaning).small());
    });
}
