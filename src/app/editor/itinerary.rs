//! The route on the map as a list of instructions and deliveries, kept up with it.

use std::{mem, sync::Arc};

use crate::{
    app::{Editor, Job, Tone},
    network::{Dart, Slots},
    project::{Subscriber, SubscriberId, deliveries::Deliveries},
    route::{
        Audited,
        directions::{Instruction, directions, instruction_at},
    },
};

/// A route with more steps than this takes too long to word within a frame.
const STEPS_WORDED_AT_ONCE: usize = 2000;

pub struct Itinerary {
    pub audited: Arc<Audited>,
    pub instructions: Vec<Instruction>,
    pub deliveries: Deliveries,
}

impl Itinerary {
    /// Whether its steps are those of the route on the map.
    pub fn is_current(&self, editor: &Editor) -> bool {
        editor.playback.route().is_some_and(|route| Arc::ptr_eq(route, &self.audited))
    }

    /// The place in the list of the instruction that holds the step.
    pub fn place_of(&self, step: usize) -> usize {
        instruction_at(&self.instructions, step)
    }

    /// How many deliveries are made before an instruction, or before the end of the list.
    pub fn deliveries_before(&self, place: usize) -> usize {
        let step = self.instructions.get(place).map_or(usize::MAX, |next| next.steps.start);
        self.deliveries.made.partition_point(|delivery| delivery.step < step)
    }
}

#[derive(Default)]
pub struct ItineraryCache {
    asked: Option<(Arc<Audited>, Slots<SubscriberId, Subscriber>)>,
    ready: Option<Arc<Itinerary>>,
    job: Option<Job<Itinerary>>,
}

impl Editor {
    /// While a long route is being worded, this gives the list of the one before it.
    pub fn follow_itinerary(&mut self) -> Option<Arc<Itinerary>> {
        let mut cache = mem::take(&mut self.itinerary);
        let ready = cache.follow(self);
        self.itinerary = cache;
        ready
    }

    /// The turn that the playback bar is telling of, on a route that is up to date.
    pub fn played_turn(&self) -> Option<[Dart; 2]> {
        let itinerary = self.itinerary.ready.as_ref().filter(|it| it.is_current(self))?;
        (self.playback.is_under_way() && self.is_current(&itinerary.audited)).then_some(())?;
        let place = itinerary.place_of(self.playback.step()?);
        let steps = &itinerary.audited.route.steps;
        let into = itinerary.instructions.get(place)?.steps.start;
        Some([steps[into.checked_sub(1)?].dart, steps[into].dart])
    }
}

impl ItineraryCache {
    fn follow(&mut self, editor: &mut Editor) -> Option<Arc<Itinerary>> {
        let Some(route) = editor.playback.route() else {
            *self = Self::default();
            return None;
        };
        let subscribers = &editor.project().subscribers;
        let same = |(old, theirs): &(_, Slots<_, _>)| {
            Arc::ptr_eq(old, route) && theirs.is_shared_with(subscribers)
        };
        if self.job.is_none() && !self.asked.as_ref().is_some_and(same) {
            self.asked = Some((Arc::clone(route), subscribers.clone()));
            let (audited, project, district) =
                (Arc::clone(route), editor.project().clone(), editor.district_id());
            let word = move || {
                let ours = district.into_iter().flat_map(|id| project.subscribers_of(id));
                let deliveries = Deliveries::new(&audited, ours);
                Itinerary { instructions: directions(&audited), deliveries, audited }
            };
            if route.route.steps.len() <= STEPS_WORDED_AT_ONCE {
                self.ready = Some(Arc::new(word()));
            } else {
                self.job = Some(Job::start(editor, word));
            }
        }
        match Job::finished(&mut self.job) {
            Some(Ok(itinerary)) => {
                self.ready = Some(Arc::new(itinerary));
                // A better route may have come meanwhile.
                editor.ctx.request_repaint();
            }
            Some(Err(fault)) => editor.notify(Tone::Danger, fault),
            None => {}
        }
        self.ready.clone()
    }
}
