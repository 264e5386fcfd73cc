//! Whole runs on a native machine, with the starts spread over its cores.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, OnceLock, mpsc};
use std::time::Instant;

use super::starts::{self, Score};
use super::stop::Reason;
use super::{Progress, Run};
use crate::design::Design;
use crate::error::Result;
use crate::floor::Floor;
use crate::objective::Problem;
use crate::result::DesignResult;
use crate::waveform::Waveform;

const CHUNK_SECONDS: f64 = 0.1;

/// Solves a design from its random starts.
pub fn design(design: &Design) -> Result<DesignResult> {
    design_watched(design, None, &mut |_| ControlFlow::Continue(()))
}

/// Solves a design, from `start` if there is one. `watch` is called on this thread about ten times a second,
/// and interrupts the run by returning `Break`.
pub fn design_watched(
    design: &Design,
    start: Option<&Waveform>,
    watch: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
) -> Result<DesignResult> {
    let count = if start.is_some() { 1 } else { starts::count(design) };
    let crew = Crew {
        problem: Problem::new(design),
        floor: Arc::default(),
        start,
        began: Instant::now(),
        next: AtomicUsize::new(0),
        wanted: AtomicUsize::new(count),
        interrupted: AtomicBool::new(false),
    };
    let mut results = Vec::new();
    std::thread::scope(|scope| {
        let (sender, messages) = mpsc::channel();
        for sender in vec![sender; count.min(rayon::current_num_threads())] {
            scope.spawn(|| crew.work(sender));
        }
        for message in messages {
            match message {
                Message::Progress(progress) if watch(&progress).is_break() => {
                    crew.interrupted.store(true, Relaxed)
                }
                Message::Progress(_) => {}
                Message::Ended(index, result) => results.push((index, result)),
            }
        }
    });
    results.sort_by_key(|(index, _)| *index);
    let mut results = results.into_iter().map(|(_, result)| *result).collect::<Result<Vec<_>>>()?;
    let scores: Vec<_> = results.iter().map(Score::of).collect();
    let mut kept = results.swap_remove(starts::best(&scores, crew.target()));
    kept.seconds = crew.began.elapsed().as_secs_f64();
    if crew.interrupted.into_inner() {
        (kept.stop_reason, kept.interrupted) = (Reason::Interrupted.in_words(design), true);
    }
    Ok(kept)
}

enum Message {
    Progress(Progress),
    Ended(usize, Box<Result<DesignResult>>),
}

/// What the threads of one run share.
struct Crew<'a> {
    problem: Problem,
    floor: Arc<OnceLock<Floor>>,
    start: Option<&'a Waveform>,
    began: Instant,
    next: AtomicUsize,
    /// Starts from this index on cannot be kept.
    wanted: AtomicUsize,
    interrupted: AtomicBool,
}

impl Crew<'_> {
    fn target(&self) -> Option<f64> {
        starts::target(&self.problem.design, self.floor.get().map(|floor| floor.bound))
    }

    fn work(&self, messages: mpsc::Sender<Message>) {
        // The receiver outlives every thread, so sending cannot fail.
        let send = |message| drop(messages.send(message));
        loop {
            let index = self.next.fetch_add(1, Relaxed);
            let is_late = self.began.elapsed().as_secs_f64() >= self.problem.design.stop.max_seconds;
            if index >= self.wanted.load(Relaxed) || index > 0 && (is_late || self.interrupted.load(Relaxed))
            {
                return;
            }
            let result = self.solve(index, &|progress| send(Message::Progress(progress)));
            if result.as_ref().is_ok_and(|result| Score::of(result).ends_the_search(self.target())) {
                self.wanted.fetch_min(index + 1, Relaxed);
            }
            send(Message::Ended(index, Box::new(result)));
        }
    }

    fn solve(&self, index: usize, report: &dyn Fn(Progress)) -> Result<DesignResult> {
        let clock = || self.began.elapsed().as_secs_f64();
        let mut run = Run::of_starts(&self.problem, self.floor.clone(), index..index + 1, self.start)?;
        run.seconds = clock();
        while !run.advance(CHUNK_SECONDS, &clock) {
            report(run.progress());
            if self.interrupted.load(Relaxed) || index >= self.wanted.load(Relaxed) {
                run.interrupt();
            }
        }
        report(run.progress());
        Ok(run.result())
    }
}
