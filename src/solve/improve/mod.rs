//! What goes on after the first answer: search and bound, side by side, on threads of their own.

mod explore;
mod window;

use std::{
    sync::mpsc::{self, RecvTimeoutError, Sender},
    thread,
    time::{Duration, Instant},
};

use super::{
    Method, Solution, Stop,
    exact::{DefaultLp, Effort, branch_and_cut},
    incumbent::Incumbent,
    model::{Instance, Model, Tour},
    preference::present,
    search::Orienter,
};

const POLL: Duration = Duration::from_millis(4);
const BETWEEN_REPORTS: Duration = Duration::from_millis(100);
/// How long the threads get to hand in their last answer, once cancelled or out of time.
const GRACE_WHEN_CANCELLED: Duration = Duration::from_millis(15);
const GRACE_WHEN_DUE: Duration = Duration::from_millis(700);
const MOST_THREADS: usize = 8;
/// Past this the linear program would not be solved even once while anyone waits.
const MOST_LEGS_FOR_LP: usize = 25_000;

/// Returns promptly when stopped. A thread in the middle of a long step ends by itself after it.
pub fn run(first: Solution, stop: &Stop, publish: &mut dyn FnMut(Solution)) {
    let (sender, receiver) = mpsc::channel();
    let inner = stop.nested();
    if thread::Builder::new().spawn(move || direct(first, &inner, &sender)).is_err() {
        return;
    }
    let mut due_since = None;
    loop {
        match receiver.recv_timeout(POLL) {
            Ok(better) => publish(better),
            Err(RecvTimeoutError::Disconnected) => return,
            Err(RecvTimeoutError::Timeout) => {}
        }
        let grace = if stop.is_cancelled() { GRACE_WHEN_CANCELLED } else { GRACE_WHEN_DUE };
        if stop.is_due(0) && due_since.get_or_insert_with(Instant::now).elapsed() > grace {
            return;
        }
    }
}

fn direct(first: Solution, stop: &Stop, sender: &Sender<Solution>) {
    let (problem, darts) = (first.audited.problem.clone(), first.audited.route.darts());
    let Some(model) = Model::for_proof(&first.audited, stop) else { return };
    let instance = &model.instance;
    let Some(tour) = Tour::new(instance, instance.follow(&darts)) else { return };
    let incumbent = Incumbent::new(tour, instance.least_task_cost());
    let mut shown = first;
    let mut report = || {
        let (bound, tour) = (incumbent.bound(), incumbent.tour());
        let lower_bound = model.cost(bound).max(shown.lower_bound);
        if model.cost(tour.cost) < shown.audited.cost {
            let before = shown.audited.route.darts();
            // A route that fails its audit is never shown, and the last one stands.
            let Ok(better) = present(Method::Best, &problem, &model, (&tour, bound), &before)
            else {
                return;
            };
            shown = better;
        } else if lower_bound == shown.lower_bound {
            return;
        }
        (shown.method, shown.lower_bound) = (Method::Best, lower_bound);
        if sender.send(shown.clone()).is_err() {
            stop.cancel();
        }
    };
    let threads =
        thread::available_parallelism().map_or(2, |cores| cores.get().clamp(2, MOST_THREADS));
    thread::scope(|scope| {
        let (incumbent, model) = (&incumbent, &model);
        let work = |seed| {
            scope.spawn(move || {
                if seed == 0 && model.is_exact {
                    prove(instance, incumbent, stop);
                }
                explore::run(instance, incumbent, seed, stop);
            })
        };
        let workers: Vec<_> = (0..threads as u64).map(work).collect();
        let mut next_report = Instant::now();
        while !stop.is_due(0)
            && !incumbent.is_proved()
            && !workers.iter().all(thread::ScopedJoinHandle::is_finished)
        {
            thread::sleep(POLL);
            let begun = Instant::now();
            if begun >= next_report {
                report();
                next_report = begun + BETWEEN_REPORTS.max(10 * begun.elapsed());
            }
        }
        report();
        stop.cancel();
    });
}

fn prove(instance: &Instance, incumbent: &Incumbent, stop: &Stop) {
    if let Some(orienter) = Orienter::new(instance) {
        for trust in [1.0, 0.5].into_iter().take_while(|_| !stop.is_due(0)) {
            incumbent.raise_bound(orienter.bound(trust).unwrap_or(0));
        }
    }
    if instance.open[..instance.legs().len()].iter().filter(|&&open| open).count()
        <= MOST_LEGS_FOR_LP
    {
        let effort = Effort { solves: u64::MAX, probes: 4 };
        branch_and_cut::<DefaultLp>(instance, incumbent, effort, stop);
    }
}
