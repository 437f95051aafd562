//! Getting a map into the window: files, downloads and background tiles.

use super::{Editor, Feature, Spec};

pub type Options = ();

#[derive(Clone, Debug, PartialEq)]
pub enum Command {}

pub struct Opening {}

impl Opening {
    /// Begins to open the file named on the command line, if there is one.
    pub fn new(_editor: &mut Editor, _file: Option<(std::path::PathBuf, Options)>) -> Self {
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

impl Feature for Opening {}
