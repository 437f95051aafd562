//! The state that every part of the window shares.

mod camera;
mod playback;
mod preferences;
mod selection;
mod status;

use std::{path::PathBuf, sync::Arc};

pub use camera::Camera;
pub use playback::{Playback, SPEEDS};
pub use preferences::{Appearance, Preferences, locale_of};
pub use selection::{Hover, Selection};
pub use status::{Change, Notice, Status};

use super::{
    Command, Spec, Tab,
    job::JobCount,
    look::{Palette, Tone},
    planning::{Plan, Planner},
};
use crate::{
    network::{Network, Point, Profile, StreetId, StreetIndex, geometry},
    project::{District, DistrictId, Edit, History, Project, file::Fingerprint},
    route::Audited,
    solve::Solution,
    text::{Locale, Message, msg},
};

const MAX_NOTICES: usize = 4;

pub struct Editor {
    pub ctx: egui::Context,
    pub host: Host,
    pub locale: Locale,
    pub preferences: Preferences,
    pub document: Document,
    pub selection: Selection,
    pub hover: Hover,
    pub camera: Camera,
    pub playback: Playback,
    pub view: View,
    pub tab: Tab,
    pub(super) help: Option<HelpPage>,
    pub(super) status: Option<Status>,
    pub(super) notices: Vec<Notice>,
    pub(super) jobs: JobCount,
    pub(super) planner: Planner,
    /// Every command on offer, as it was at the beginning of the frame.
    pub(super) commands: Vec<(Command, Spec)>,
    /// Commands to run, each with whether it would discard unsaved work.
    pub(super) queue: Vec<(Command, bool)>,
    appearance: Appearance,
    history: History,
    index: StreetIndex,
    district: Option<DistrictId>,
}

/// What the window takes from the machine that it runs on.
#[derive(Clone, Debug, Default)]
pub struct Host {
    /// Where recovery files and caches go. `None`: nothing is kept.
    pub data_folder: Option<PathBuf>,
    /// Whether the system's file dialogs may be opened. Not so in tests.
    pub native_dialogs: bool,
    pub locale: Locale,
}

/// Which project is open.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// The file that it was read from or last saved to, in whatever format.
    pub path: Option<PathBuf>,
    /// What that file held then, if it is a project: a save notices changes by someone else.
    pub fingerprint: Option<Fingerprint>,
    /// Grows each time the project is replaced, so that features know to forget the old one.
    pub opening: u64,
    /// Grows with each edit, undo and redo of the planner's. A suggested start is none.
    pub revision: u64,
    /// Shown in the title. Whoever saves keeps it true to the facts.
    pub unsaved: bool,
}

/// What the map shows.
#[derive(Clone, Debug)]
pub struct View {
    pub route: ShownRoute,
    /// The planner's own switch for the route.
    pub route_visible: bool,
    /// Leaves out the streets that the current district does not require, and the subscribers.
    pub required_only: bool,
    /// Whether the street under the pointer is lit and named.
    pub hover_hints: bool,
}

impl Default for View {
    fn default() -> Self {
        Self {
            route: ShownRoute::Best,
            route_visible: true,
            required_only: false,
            hover_hints: true,
        }
    }
}

/// The route that is drawn, played, summed up and listed as directions.
#[derive(Clone, Debug)]
pub enum ShownRoute {
    /// The current district's.
    Best,
    /// It is dimmed while it answers another problem than the current district's.
    Other(Solution),
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HelpPage {
    Keys,
    About,
}

impl Editor {
    pub(super) fn new(ctx: egui::Context, host: Host, preferences: Preferences) -> Self {
        let mut editor = Self {
            planner: Planner::new(&ctx),
            ctx,
            locale: host.locale,
            host,
            appearance: Appearance::load(&preferences),
            preferences,
            document: Document::default(),
            selection: Selection::default(),
            hover: Hover::default(),
            camera: Camera::default(),
            playback: Playback::default(),
            view: View::default(),
            tab: Tab::default(),
            help: None,
            status: None,
            notices: Vec::new(),
            jobs: JobCount::default(),
            commands: Vec::new(),
            queue: Vec::new(),
            history: History::default(),
            index: StreetIndex::default(),
            district: None,
        };
        editor.change_appearance(|_| {});
        editor
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn project(&self) -> &Project {
        self.history.project()
    }

    pub fn network(&self) -> &Network {
        &self.project().network
    }

    pub fn index(&self) -> &StreetIndex {
        &self.index
    }

    /// The current district. `None` only in a project without any.
    pub fn district_id(&self) -> Option<DistrictId> {
        self.district
    }

    pub fn district(&self) -> Option<&District> {
        self.project().districts.get(self.district?)
    }

    /// The current district's.
    pub fn profile(&self) -> Profile {
        self.district().map(|district| district.profile).unwrap_or_default()
    }

    pub fn palette(&self) -> &'static Palette {
        Palette::of(&self.ctx)
    }

    pub(super) fn appearance(&self) -> Appearance {
        self.appearance
    }

    pub(super) fn change_appearance(&mut self, change: impl FnOnce(&mut Appearance)) {
        change(&mut self.appearance);
        self.appearance.store(&mut self.preferences);
        self.locale = self.appearance.locale(self.host.locale);
        self.ctx.set_theme(self.appearance.theme);
    }

    /// Runs the command at the end of the frame, unless it is disabled.
    pub fn send(&mut self, command: impl Into<Command>) {
        self.queue.push((command.into(), false));
        self.ctx.request_repaint();
    }

    /// As `send`, for a command that replaces the project: unsaved work is asked about first.
    pub fn send_guarded(&mut self, command: impl Into<Command>) {
        self.queue.push((command.into(), true));
        self.ctx.request_repaint();
    }

    /// Puts a sentence in the status line.
    pub fn say(&mut self, tone: Tone, message: Message) {
        self.status = Some(Status { message, tone, change: None });
        self.ctx.request_repaint();
    }

    /// Shows a sentence over the map until it is dismissed: for errors, and what must not be missed.
    pub fn notify(&mut self, tone: Tone, message: Message) {
        let notice = Notice { message, tone };
        self.notices.retain(|other| *other != notice);
        self.notices.push(notice);
        self.notices.drain(..self.notices.len().saturating_sub(MAX_NOTICES));
        self.ctx.request_repaint();
    }
}

/// Changing the project.
impl Editor {
    /// Makes an undoable edit, or says why not. True if the project changed.
    pub fn apply(&mut self, edit: &Edit) -> bool {
        match self.history.apply(edit) {
            Ok(Some(label)) => {
                self.after_edit(label, false);
                return true;
            }
            Ok(None) => {}
            Err(refusal) => self.say(Tone::Warning, refusal),
        }
        false
    }

    pub(super) fn undo(&mut self) {
        if let Some(label) = self.history.undo() {
            let text = |locale| label.text(locale).to_owned();
            let undone = msg!("Undone", "Desfeito");
            let sentence = |locale| format!("{}: {}", undone.text(locale), text(locale));
            self.after_edit(Message::from_fn(sentence), true);
        }
    }

    pub(super) fn redo(&mut self) {
        if let Some(label) = self.history.redo() {
            self.after_edit(label, false);
        }
    }

    /// Opens another project, without asking about unsaved work: see `send_guarded`.
    pub fn replace_project(&mut self, project: Project, path: Option<PathBuf>) {
        let Document { opening, revision, .. } = self.document;
        self.document = Document { path, opening: opening + 1, revision, ..Document::default() };
        self.index = StreetIndex::new(&project.network);
        self.history.reset(project);
        (self.district, self.status) = (None, None);
        self.notices.clear();
        self.selection = Selection::default();
        self.view.route = ShownRoute::Best;
        self.playback.rewind();
        self.planner.forget();
        self.follow_project();
        self.camera.look_at(Point::zero(), 1.0);
        self.fit_map();
    }

    pub fn set_district(&mut self, id: DistrictId) {
        if self.district != Some(id) && self.project().districts.contains(id) {
            self.district = Some(id);
            // The figures before the last edit were another district's.
            if let Some(change) = self.status.as_mut().and_then(|status| status.change.as_mut()) {
                change.before = None;
            }
            self.playback.rewind();
            self.follow_project();
        }
    }

    fn after_edit(&mut self, message: Message, undone: bool) {
        let solution = self.district.and_then(|id| self.plan(id)?.solution.as_ref());
        let survives = self.district().is_some();
        let before = solution.filter(|_| survives).map(|solution| solution.audited.figures);
        let change = Some(Change { undone, before });
        self.status = Some(Status { message, tone: Tone::Neutral, change });
        self.document.revision += 1;
        self.follow_project();
    }

    fn follow_project(&mut self) {
        let project = self.history.project();
        let alive = self.district.filter(|&id| project.districts.contains(id));
        self.district = alive.or_else(|| project.districts.ids().next());
        self.index.update(&project.network);
        self.selection.keep_alive(project);
        self.hover = Hover { point: self.hover.point, ..Hover::default() };
        self.planner.plan(project, self.district);
        self.load_shown_route();
        self.ctx.request_repaint();
    }
}

/// Routes.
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
    pub(super) fn last_change_metres(&self) -> Option<f64> {
        let before = self.status.as_ref()?.change?.before?;
        Some(self.solution()?.audited.figures.metres - before.metres)
    }

    /// Whether anything that was set going has yet to arrive.
    #[cfg(any(test, feature = "bench"))]
    pub(super) fn is_busy(&self) -> bool {
        !self.jobs.is_zero() || self.planner.is_busy() || !self.queue.is_empty()
    }

    pub(super) fn can_play(&self) -> bool {
        self.playback.step_count() > 0
    }

    /// Takes in the worker's answers and moves the vehicle.
    pub(super) fn tick(&mut self) {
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

    fn load_shown_route(&mut self) {
        let route = self.shown().map(|solution| Arc::clone(&solution.audited));
        self.playback.load(route.as_ref());
    }
}

/// Moving the camera.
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
