//! The editor's routes: each district's, and the one that is shown.

use std::sync::Arc;

use super::{Editor, ShownRoute};
use crate::{
    app::planning::Plan,
    project::{DistrictId, Edit},
    route::Audited,
    solve::Solution,
};

impl Editor {
    pub fn plan(&self, district: DistrictId) -> Option<&Plan> {
        self.planner.of(district)
    }

    /// The district's best route, unless an edit has made it out of date.
    pub fn solution_of(&self, district: DistrictId) -> Option<&Solution> {
        self.plan(district)?.fresh()
    }

    /// The same for the current district.
    pub fn solution(&self) -> Option<&Solution> {
        self.solution_of(self.district?)
    }

    /// What `view.route` stands for, out of date or not.
    pub fn shown(&self) -> Option<&Solution> {
        match &self.view.route {
            ShownRoute::Best => self.plan(self.district?)?.solution.as_ref(),
            ShownRoute::Other(solution) => Some(solution),
            ShownRoute::Nothing => None,
        }
    }

    /// Whether the route answers what the current district asks now.
    pub fn is_current(&self, audited: &Audited) -> bool {
        let asked = self.district.and_then(|id| self.plan(id)?.problem.as_ref());
        asked == Some(&audited.problem)
    }

    /// How much longer the last edit made the route, once the new one has come.
    pub fn last_change_metres(&self) -> Option<f64> {
        let before = self.status.as_ref()?.change?.before?;
        Some(self.solution()?.audited.figures.metres - before.metres)
    }

    /// Whether anything that was set going has yet to arrive.
    #[cfg(any(test, feature = "bench"))]
    pub fn is_busy(&self) -> bool {
        !self.jobs.is_zero() || self.planner.is_busy() || !self.queue.is_empty()
    }

    pub fn can_play(&self) -> bool {
        self.playback.step_count() > 0
    }

    /// Takes in the worker's answers and moves the vehicle.
    pub fn tick(&mut self) {
        let watched = self.playback.is_under_way() && matches!(self.view.route, ShownRoute::Best);
        for (district, junction) in self.planner.collect(self.district.filter(|_| watched)) {
            if self.history.amend(&Edit::SetStart { district, junction }).is_ok() {
                self.follow_project();
            }
        }
        self.load_shown_route();
        if self.playback.playing {
            self.playback.advance(f64::from(self.ctx.input(|input| input.stable_dt).min(0.25)));
            self.ctx.request_repaint();
        }
    }

    pub(super) fn load_shown_route(&mut self) {
        let route = self.shown().map(|solution| Arc::clone(&solution.audited));
        self.playback.load(route.as_ref());
    }
}
