//! Points the camera at parts of the project.

use super::Editor;
use crate::network::{Point, StreetId, geometry};

impl Editor {
    /// Shows the streets and the spots, with some of their surroundings. Dead ids are passed over.
    pub fn zoom_to(
        &mut self,
        streets: impl IntoIterator<Item = StreetId>,
        spots: impl IntoIterator<Item = Point>,
    ) {
        let streets = streets.into_iter().filter_map(|id| self.network().streets().get(id));
        let points = streets.flat_map(|street| street.shape.iter().copied());
        if let Some(area) = geometry::bounds(points.chain(spots)) {
            self.camera.fit(area);
            self.playback.follow = false;
            self.ctx.request_repaint();
        }
    }

    pub fn fit_map(&mut self) {
        let corners = self.network().bounds().map(|area| [area.min(), area.max()]);
        self.zoom_to([], corners.into_iter().flatten());
    }

    pub fn fit_district(&mut self) {
        match self.district().filter(|district| !district.services.is_empty()).cloned() {
            Some(district) => {
                let start = district.start.and_then(|id| self.network().junctions().get(id));
                self.zoom_to(district.services.ids(), start.map(|junction| junction.position));
            }
            None => self.fit_map(),
        }
    }
}
