//! The map: what is drawn on it, and how it answers the pointer.

mod canvas;
mod legend;
mod pointer;

pub use canvas::Canvas;
use egui::{Role, Sense, Ui, UiBuilder, WidgetInfo};
pub use legend::legend_row;

use super::{Editor, Features, Layer, Slot};
use crate::text::tr;

#[derive(Default)]
pub struct MapView {}

impl MapView {
    pub fn show(&mut self, ui: &mut Ui, editor: &mut Editor, features: &mut Features) {
        let (area, response) = ui.allocate_exact_size(ui.available_size(), Sense::click_and_drag());
        response.widget_info(|| {
            WidgetInfo::labeled(Role::Canvas, true, tr!(editor.locale, "Map", "Mapa"))
        });
        editor.camera.set_viewport(area);
        editor.hover = pointer::hover(&response, editor);
        let claim = features.pointer(&response, editor);
        pointer::navigate(&response, claim, editor);

        let (painter, palette) = (ui.painter_at(area), editor.palette());
        let canvas = Canvas { painter: &painter, camera: editor.camera, palette };
        painter.rect_filled(area, 0, palette.land);
        features.paint(Layer::Ground, &canvas, editor);
        features.paint(Layer::UnderStreets, &canvas, editor);
        let visible = editor.index().touching(editor.camera.visible(16.0));
        canvas.streets(editor.network(), visible, 0.0, palette.street_far);
        features.paint(Layer::OverStreets, &canvas, editor);
        features.paint(Layer::Top, &canvas, editor);
        features.show(
            Slot::OverMap,
            &mut ui.new_child(UiBuilder::new().max_rect(area.shrink(12.0))),
            editor,
        );
    }
}
