//! Saving, approving and exporting.

use super::{Editor, Feature, Spec};

#[derive(Clone, Debug, PartialEq)]
pub enum Command {}

pub struct Handover {}

impl Handover {
    pub fn new(_editor: &mut Editor) -> Self {
        Self {}
    }

    /// The commands on offer: in menus, on keys and for `widgets::command`.
    pub fn commands(&self, _editor: &Editor) -> Vec<Command> {
        Vec::new()
    }

    pub fn describe(&self, command: &Command, _editor: &Editor) -> Spec {
        match *command {}
    }

    pub fn run(&mut self, command: Command, _editor: &mut Editor) {
        match command {}
    }

    /// Sends a command that replaces the project, once unsaved work is saved or given up.
    pub fn guard(&mut self, command: super::Command, editor: &mut Editor) {
        editor.send(command);
    }

    /// The window has closed in good order.
    pub fn exit(&mut self, _editor: &mut Editor) {}
}

impl Feature for Handover {}
