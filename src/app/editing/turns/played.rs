//! The turn that the playback bar is telling of.

use std::sync::Arc;

use crate::{
    app::{Editor, Job},
    network::Dart,
    route::{
        Audited,
        directions::{Instruction, directions, instruction_at},
    },
};

#[derive(Default)]
pub struct Played {
    route: Option<Arc<Audited>>,
    instructions: Vec<Instruction>,
    job: Option<Job<Vec<Instruction>>>,
}

impl Played {
    pub fn update(&mut self, editor: &Editor) {
        let route = editor.playback.route().filter(|_| editor.playback.is_under_way());
        if route.map(Arc::as_ptr) != self.route.as_ref().map(Arc::as_ptr) {
            let job = route.cloned().map(|route| Job::start(editor, move || directions(&route)));
            *self = Self { route: route.cloned(), instructions: Vec::new(), job };
        }
        if let Some(Ok(instructions)) = Job::finished(&mut self.job) {
            self.instructions = instructions;
        }
    }

    /// The turn that began the vehicle's instruction, on a route that is up to date.
    pub fn turn(&self, editor: &Editor) -> Option<[Dart; 2]> {
        let route = self.route.as_ref().filter(|route| editor.is_current(route))?;
        let place = instruction_at(&self.instructions, editor.playback.step()?);
        let (steps, into) = (&route.route.steps, self.instructions.get(place)?.steps.start);
        Some([steps[into.checked_sub(1)?].dart, steps[into].dart])
    }
}
