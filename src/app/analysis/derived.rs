//! Something worked out from the current district's problem, in the background and on demand.

use std::sync::Arc;

use crate::{
    app::{Editor, Job},
    route::Problem,
    solve::Stop,
    text::Message,
};

/// Is given the problem, the last answer, and the sign that the problem has changed meanwhile.
type Work<T> = fn(&Problem, Option<&T>, &Stop) -> Result<T, Message>;

pub struct Derived<T> {
    /// The problem of the job under way, or else of the answer.
    asked: Option<Problem>,
    job: Option<Job<Result<T, Message>>>,
    stop: Stop,
    answer: Option<Result<Arc<T>, Message>>,
}

impl<T> Default for Derived<T> {
    fn default() -> Self {
        Self { asked: None, job: None, stop: Stop::default(), answer: None }
    }
}

impl<T> Drop for Derived<T> {
    fn drop(&mut self) {
        self.stop.cancel();
    }
}

impl<T: Send + Sync + 'static> Derived<T> {
    /// The last answer. It stays until the next one comes.
    pub fn value(&self) -> Option<&T> {
        self.answer.as_ref()?.as_deref().ok()
    }

    pub fn error(&self) -> Option<&Message> {
        self.answer.as_ref()?.as_ref().err()
    }

    pub fn is_working(&self) -> bool {
        self.job.is_some()
    }

    /// Call it each frame. One job runs at a time, however fast the edits come.
    pub fn follow(&mut self, editor: &Editor, is_wanted: bool, work: Work<T>) {
        if let Some(result) = Job::finished(&mut self.job) {
            if self.stop.is_cancelled() {
                self.asked = None;
            } else {
                self.answer = Some(result.flatten().map(Arc::new));
            }
        }
        if !is_wanted {
            return;
        }
        let Some(problem) = editor.district_id().and_then(|id| editor.plan(id)?.problem.as_ref())
        else {
            *self = Self::default();
            return;
        };
        if self.asked.as_ref() == Some(problem) {
            return;
        }
        self.stop.cancel();
        if self.job.is_none() {
            (self.asked, self.stop) = (Some(problem.clone()), Stop::default());
            let (problem, stop) = (problem.clone(), self.stop.clone());
            let last = self.answer.clone().and_then(Result::ok);
            self.job = Some(Job::start(editor, move || work(&problem, last.as_deref(), &stop)));
        }
    }
}
