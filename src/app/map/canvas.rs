//! Painting in the map's own coordinates.

use egui::{Color32, Painter, Pos2, Stroke};

use crate::{
    app::{editor::Camera, look::Palette},
    network::{Network, Point, Street, StreetId},
};

pub struct Canvas<'a> {
    /// Clipped to the map. For whatever the methods below do not cover.
    pub painter: &'a Painter,
    pub camera: Camera,
    pub palette: &'static Palette,
}

impl Canvas<'_> {
    pub fn to_screen(&self, point: Point) -> Pos2 {
        self.camera.to_screen(point)
    }

    /// Whether a mark there could be seen.
    pub fn shows(&self, point: Point) -> bool {
        self.camera.viewport().expand(32.0).contains(self.to_screen(point))
    }

    /// How wide the street is drawn at this zoom, in screen points.
    pub fn street_width(&self, _street: &Street) -> f32 {
        (self.camera.scale() as f32 * 10.0).clamp(1.0, 24.0)
    }

    /// Lines of one width in screen points, with round ends. Cheap for thousands, and culled.
    pub fn lines<L: IntoIterator<Item = Point>>(
        &self,
        lines: impl IntoIterator<Item = L>,
        stroke: Stroke,
    ) {
        for line in lines {
            self.painter
                .line(line.into_iter().map(|point| self.to_screen(point)).collect(), stroke);
        }
    }

    /// Covers the streets, `extra` screen points wider than they are drawn. Dead ids are passed over.
    pub fn streets(
        &self,
        network: &Network,
        ids: impl IntoIterator<Item = StreetId>,
        extra: f32,
        colour: Color32,
    ) {
        for street in ids.into_iter().filter_map(|id| network.streets().get(id)) {
            let stroke = Stroke::new(self.street_width(street) + extra, colour);
            self.lines([street.shape.iter().copied()], stroke);
        }
    }
}
