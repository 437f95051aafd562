//! The thesis's screens and the Analysis tab.

use super::{Editor, Feature, Spec};

#[derive(Clone, Debug, PartialEq)]
pub enum Command {}

pub struct Analysis {}

impl Analysis {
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
}

impl Feature for Analysis {}
