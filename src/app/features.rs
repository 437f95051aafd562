//! Calls the hooks of the four folders of features, and routes commands to their owners.

use egui::{Pos2, Response, Ui};

use super::{
    Claim, Command, Editor, Feature, Layer, Slot, Spec, Tab, analysis::Analysis, editing::Editing,
    handover::Handover, map::Canvas, opening::Opening, window_commands,
};

pub struct Features {
    pub analysis: Analysis,
    pub handover: Handover,
    pub opening: Opening,
    pub editing: Editing,
}

impl Features {
    fn each(&mut self) -> impl Iterator<Item = &mut dyn Feature> {
        let all: [&mut dyn Feature; 4] =
            [&mut self.analysis, &mut self.handover, &mut self.opening, &mut self.editing];
        all.into_iter()
    }

    pub fn update(&mut self, editor: &mut Editor) {
        self.each().for_each(|feature| feature.update(editor));
    }

    pub fn show(&mut self, slot: Slot, ui: &mut Ui, editor: &mut Editor) {
        self.each().for_each(|feature| feature.show(slot, ui, editor));
    }

    pub fn paint(&mut self, layer: Layer, canvas: &Canvas<'_>, editor: &Editor) {
        self.each().for_each(|feature| feature.paint(layer, canvas, editor));
    }

    pub fn signs(&mut self, canvas: &Canvas<'_>, editor: &Editor) -> Vec<Pos2> {
        self.each().flat_map(|feature| feature.signs(canvas, editor)).collect()
    }

    pub fn pointer(&mut self, map: &Response, editor: &mut Editor) -> Claim {
        let mut claims = self.each().map(|feature| feature.pointer(map, editor));
        claims.find(|&claim| claim != Claim::Nothing).unwrap_or_default()
    }

    pub fn hint(&mut self, editor: &Editor) -> Option<String> {
        self.each().find_map(|feature| feature.hint(editor))
    }

    pub fn count(&mut self, tab: Tab) -> Option<usize> {
        self.each().find_map(|feature| feature.count(tab))
    }

    pub fn credits(&mut self) -> Vec<String> {
        self.each().filter_map(|feature| feature.credit()).collect()
    }

    /// Every command on offer, as it presents itself now.
    pub fn commands(&self, editor: &Editor) -> Vec<(Command, Spec)> {
        let window = window_commands::commands().into_iter().map(Command::from);
        window
            .chain(self.opening.commands(editor).into_iter().map(Command::from))
            .chain(self.handover.commands(editor).into_iter().map(Command::from))
            .chain(self.editing.commands(editor).into_iter().map(Command::from))
            .chain(self.analysis.commands(editor).into_iter().map(Command::from))
            .map(|command| {
                let spec = self.describe(&command, editor);
                (command, spec)
            })
            .collect()
    }

    pub fn describe(&self, command: &Command, editor: &Editor) -> Spec {
        match command {
            Command::Window(command) => window_commands::describe(*command, editor),
            Command::Editing(command) => self.editing.describe(command, editor),
            Command::Opening(command) => self.opening.describe(command, editor),
            Command::Handover(command) => self.handover.describe(command, editor),
            Command::Analysis(command) => self.analysis.describe(command, editor),
        }
    }

    pub fn run(&mut self, command: Command, editor: &mut Editor) {
        match command {
            Command::Window(command) => window_commands::run(command, editor),
            Command::Editing(command) => self.editing.run(command, editor),
            Command::Opening(command) => self.opening.run(command, editor),
            Command::Handover(command) => self.handover.run(command, editor),
            Command::Analysis(command) => self.analysis.run(command, editor),
        }
    }
}
