//! The driver: proves the floor, then steps each start until a stopping rule fires.
//!
//! Every step is short and none looks at the clock, so cutting a run into chunks cannot change it.

mod attempt;
mod history;
mod memory;
pub(crate) mod plain;
pub(crate) mod starts;
pub(crate) mod stop;
pub(crate) mod strategy;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) mod threads;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::design::Design;
use crate::error::Result;
use crate::floor::{Floor, Prover};
use crate::objective::Problem;
use crate::result::DesignResult;
use crate::waveform::Waveform;
use attempt::Attempt;
use history::History;
pub use history::Progress;
use starts::Score;
use stop::Reason;
use strategy::{Event, Outlook};

/// The floor may take this share of `stop.max_seconds`; after that, what is proven so far stands.
const FLOOR_SHARE_OF_TIME: f64 = 0.25;
/// What a strategy is left of each limit for its last stage.
const ITERATIONS_TO_FINISH: u64 = 12;
const SHARE_OF_TIME_TO_FINISH: f64 = 0.25;
/// A start whose moduli are further from 1 than this is reported.
const MODULUS_TOLERANCE: f64 = 1e-4;

/// A design being solved, a chunk at a time. Clocks count seconds from any origin.
pub struct Run {
    problem: Problem,
    floor: Arc<OnceLock<Floor>>,
    prover: Option<Box<Prover>>,
    attempt: Attempt,
    later_starts: Range<usize>,
    /// The best start that has ended, and where it ended.
    kept: Option<(DesignResult, Progress, Option<Waveform>)>,
    is_finished: bool,
    seconds: f64,
    history: History,
    warnings: Vec<String>,
}

impl Run {
    /// Prepares a run from the design's random starts, or from the phases of `start` alone.
    pub fn new(design: &Design, start: Option<&Waveform>) -> Result<Self> {
        let count = if start.is_some() { 1 } else { starts::count(design) };
        Self::of_starts(&Problem::new(design), Arc::default(), 0..count, start)
    }

    /// Runs some of the starts. Runs that share a `floor` prove it once.
    pub(crate) fn of_starts(
        problem: &Problem,
        floor: Arc<OnceLock<Floor>>,
        starts: Range<usize>,
        start: Option<&Waveform>,
    ) -> Result<Self> {
        let mut warnings = problem.design.notes();
        warnings.extend(crate::analysis::grating::warnings(&problem.design));
        if let Some(start) = start {
            start.check_fits(&problem.design)?;
            let error = start.modulus_error();
            if error > MODULUS_TOLERANCE {
                warnings.push(format!(
                    "The starting waveform is not unimodular: |x| is up to {error:.3e} from 1. Only its phases were used."
                ));
            }
        }
        memory::check(&problem.design)?;
        Ok(Self {
            problem: problem.clone(),
            floor,
            prover: None,
            attempt: Attempt::new(problem, starts.start, start),
            later_starts: starts.start + 1..starts.end,
            kept: None,
            is_finished: false,
            seconds: 0.0,
            history: History::default(),
            warnings,
        })
    }

    /// Works for about `seconds`, and at least a little. True once the run has ended.
    pub fn advance(&mut self, seconds: f64, clock: &dyn Fn() -> f64) -> bool {
        let until = self.seconds + seconds;
        self.work_until(clock, |run, _| run.seconds >= until)
    }

    /// Works until one more iteration is done. True once the run has ended.
    pub fn step(&mut self, clock: &dyn Fn() -> f64) -> bool {
        self.work_until(clock, |_, event| matches!(event, Event::Iterated))
    }

    /// Ends the run with the best waveform so far.
    pub fn interrupt(&mut self) {
        if !self.is_finished {
            self.settle_floor();
            self.end_attempt(Reason::Interrupted);
        }
    }

    /// Where the run is now; once it has ended, where the start that was kept ended.
    pub fn progress(&self) -> Progress {
        match &self.kept {
            Some((_, progress, _)) if self.is_finished => *progress,
            _ => self.attempt.progress(&self.problem, self.floor()),
        }
    }

    /// Progress so far, start after start. It only grows, and long runs are thinned.
    pub fn history(&self) -> &[Progress] {
        &self.history.0
    }

    /// The best waveform so far.
    pub fn waveform(&self) -> Waveform {
        self.kept_if_best().map_or_else(|| self.attempt.strategy.waveform(), DesignResult::waveform)
    }

    /// The result for the best waveform so far.
    pub fn result(&self) -> DesignResult {
        let mut result = match self.kept_if_best() {
            Some(kept) => kept.clone(),
            None => self.attempt.result(&self.problem, self.floor(), None),
        };
        result.seconds = self.seconds;
        result.warnings.splice(0..0, self.warnings.iter().cloned());
        result
    }

    /// The phases of [`Self::waveform`], to the last bit as the result will hold them.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn phases(&self) -> Vec<f64> {
        self.kept_if_best()
            .map_or_else(|| self.attempt.strategy.waveform().phases(), |kept| kept.phases_rad.concat())
    }

    pub(crate) fn floor(&self) -> Option<&Floor> {
        self.floor.get()
    }

    /// With few phase bits: the continuous design, merely rounded.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn rounded(&self) -> Option<Waveform> {
        match &self.kept {
            Some((_, _, rounded)) if self.kept_if_best().is_some() => rounded.clone(),
            _ => self.attempt.strategy.rounded(),
        }
    }

    fn kept_if_best(&self) -> Option<&DesignResult> {
        let (kept, ..) = self.kept.as_ref()?;
        (self.is_finished || kept.metrics.objective <= self.progress().objective).then_some(kept)
    }

    fn work_until(&mut self, clock: &dyn Fn() -> f64, is_enough: impl Fn(&Self, &Event) -> bool) -> bool {
        let mut before = clock();
        while !self.is_finished {
            let event = self.work();
            let now = clock();
            let elapsed = now - std::mem::replace(&mut before, now);
            self.seconds += elapsed;
            if !matches!(event, Event::Tuned) {
                self.attempt.own_seconds += elapsed;
            }
            match event {
                Event::Tuned | Event::Worked => {}
                Event::Iterated => {
                    self.attempt.iterations += 1;
                    self.history.record_if_due(self.progress());
                }
                Event::Ended(reason) => self.end_attempt(reason),
            }
            if is_enough(self, &event) {
                break;
            }
        }
        self.is_finished
    }

    fn work(&mut self) -> Event {
        let stop = self.problem.design.stop;
        let Some(floor) = self.floor.get() else {
            let prover = self.prover.get_or_insert_with(|| Box::new(Prover::new(&self.problem)));
            if prover.step() {
                self.floor.get_or_init(|| prover.floor());
            } else if self.seconds >= FLOOR_SHARE_OF_TIME * stop.max_seconds {
                self.settle_floor();
            }
            return Event::Tuned;
        };
        self.prover = None;
        if self.history.0.last().is_none_or(|last| last.start != self.attempt.index) {
            self.history.record_end(self.attempt.progress(&self.problem, Some(floor)));
        }
        if self.attempt.iterations >= stop.max_iterations {
            return Event::Ended(Reason::Iterations);
        }
        if self.seconds >= stop.max_seconds {
            return Event::Ended(Reason::Seconds);
        }
        let spent = (self.attempt.iterations as f64 / stop.max_iterations as f64)
            .max(self.seconds / stop.max_seconds);
        let target = starts::target(&self.problem.design, Some(floor.bound));
        let is_last = stop.max_iterations - self.attempt.iterations
            <= ITERATIONS_TO_FINISH.min(stop.max_iterations / 4);
        let is_late = self.seconds >= (1.0 - SHARE_OF_TIME_TO_FINISH) * stop.max_seconds;
        let hurry = is_late.then_some(Reason::Seconds).or(is_last.then_some(Reason::Iterations));
        self.attempt.strategy.step(&Outlook { floor, target, spent, hurry })
    }

    /// Lets what is proven so far stand as the floor.
    fn settle_floor(&mut self) {
        if let Some(mut prover) = self.prover.take() {
            prover.certify();
            self.floor.get_or_init(|| prover.floor());
        }
    }

    fn end_attempt(&mut self, reason: Reason) {
        let progress = self.progress();
        self.history.record_end(progress);
        let result = self.attempt.result(&self.problem, self.floor(), Some(reason));
        let score = Score::of(&result);
        let is_cut_short = matches!(reason, Reason::Interrupted | Reason::Seconds);
        let is_unbeatable = score.ends_the_search(starts::target(&self.problem.design, result.metrics.floor));
        match &mut self.kept {
            Some((kept, ..)) if Score::of(kept) <= score => {
                if is_cut_short {
                    (kept.stop_reason, kept.interrupted) = (result.stop_reason, result.interrupted);
                }
            }
            kept => *kept = Some((result, progress, self.attempt.strategy.rounded())),
        }
        match self.later_starts.next() {
            Some(index) if !is_cut_short && !is_unbeatable => {
                self.attempt = Attempt::new(&self.problem, index, None)
            }
            _ => self.is_finished = true,
        }
    }
}
