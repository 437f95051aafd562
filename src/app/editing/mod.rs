//! The tools, the selection and the problems: how the planner changes the project.

use super::{Editor, Feature, Spec};

#[derive(Clone, Debug, PartialEq)]
pub enum Command {}

pub struct Editing {}

impl Editing {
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

impl Feature for Editing {}
