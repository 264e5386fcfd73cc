//! One start of a run: its strategy, its counters and its result.

use num_complex::Complex64;

use super::history::Progress;
use crate::analysis::metrics::Metrics;
use crate::analysis::misses::{self, Evidence};
use crate::analysis::{codes, unused_gain, verdict};
use crate::bound::floor::Floor;
use crate::design::Goal;
use crate::figures::Figures;
use crate::limits::{self, alphabet::Alphabet};
use crate::manifold::Point;
use crate::objective::Problem;
use crate::pattern::beampattern::Beampattern;
use crate::random::{Purpose, Random};
use crate::result::{self, DesignResult};
use crate::strategy::stop::Reason;
use crate::strategy::{self, Strategy};
use crate::waveform::Waveform;

pub(super) struct Attempt {
    pub index: usize,
    pub strategy: Box<dyn Strategy>,
    pub iterations: u64,
    pub own_seconds: f64,
}

impl Attempt {
    pub fn new(problem: &Problem, index: usize, start: Option<&Waveform>) -> Self {
        let design = &problem.design;
        let stream = |purpose| Random::new(design.seed, index, purpose);
        let random_start = || Point::random(design.samples, design.antennas, &mut stream(Purpose::Start));
        let point = start.map_or_else(random_start, Point::nearest_to);
        let strategy = strategy::choose(problem, point, start.is_some(), stream(Purpose::Solver));
        Self { index, strategy, iterations: 0, own_seconds: 0.0 }
    }

    pub fn progress(&self, problem: &Problem, floor: Option<&Floor>) -> Progress {
        let value = self.strategy.value();
        let objective = problem.stated(&value);
        Progress {
            iteration: self.iterations,
            gradients: self.strategy.gradients(),
            seconds: self.own_seconds,
            pattern_error: value.pattern_error,
            correlation_energy: value.correlation_energy,
            objective,
            gradient_norm: self.strategy.gradient_norm(),
            floor: floor.map(|floor| floor.bound),
            gap: floor.and_then(|floor| floor.gap(objective)),
            figures: self.strategy.figures(),
            start: self.index,
            stage: if floor.is_some() { self.strategy.stage() } else { "proving the floor" },
        }
    }

    /// The result as it stands, measured from the very phases that it holds. With the paper's cost, starts are
    /// compared without their figures, so those are left to [`add_figures`].
    pub fn result(&self, problem: &Problem, floor: Option<&Floor>, reason: Option<Reason>) -> DesignResult {
        let design = &*problem.design;
        let alphabet = design.phase_bits.map(Alphabet::of_bits);
        let mut phases = self.strategy.waveform().phases();
        if let Some(alphabet) = alphabet {
            phases.iter_mut().for_each(|phase| *phase = alphabet.phase(alphabet.nearest_code(*phase)));
        }
        let phases_rad: Vec<_> = phases.chunks(design.antennas).map(<[f64]>::to_vec).collect();
        let waveform = Waveform::trusted(design.antennas, phases.into_iter().map(Complex64::cis).collect());
        let measure = |waveform: &Waveform| {
            let metrics = Metrics::measure(design, waveform);
            let gap = floor.and_then(|floor| floor.gap(metrics.objective));
            Metrics { floor: floor.map(|floor| floor.bound), gap, ..metrics }
        };
        let (is_shape, proven) = (design.aims.goal.is_shape(), self.strategy.proven());
        let mut figures = if is_shape { Figures::default() } else { Figures::measure(design, &waveform) };
        let (metrics, requests) = (measure(&waveform), limits::check(design, &waveform, &figures));
        if !design.is_for_codes() {
            figures.bound_db = proven.proof.bound_db(design, &figures, &requests).filter(|_| !is_shape);
        }

        let is_cut_short = reason.is_none_or(Reason::is_cut_short);
        let before_rounding = self.strategy.requests_before_rounding();
        let evidence =
            Evidence { is_cut_short, before_rounding, deepest_sidelobes_db: proven.deepest_sidelobes_db };
        let mut warnings =
            [self.strategy.warnings(), misses::of_run(design, &requests, &metrics, &evidence)].concat();
        if let Some(floor) = floor.filter(|_| is_shape && !is_cut_short) {
            warnings.extend(misses::spoiled_beams(
                design,
                &Beampattern::of(design.array(), &waveform),
                &floor.best_pattern,
            ));
        }
        let verdict = match floor {
            _ if design.is_for_codes() => codes::verdict(design, &waveform, &figures, &requests),
            _ if !is_shape => verdict::of_goal(design, &figures, &requests, is_cut_short),
            Some(floor) => floor.verdict(metrics.objective, &limits::names(design), is_cut_short),
            None => "The floor is not proven yet.".to_owned(),
        };
        DesignResult {
            version: result::VERSION,
            design: design.clone(),
            phase_codes: alphabet.map(|alphabet| alphabet.codes(&phases_rad)),
            phases_rad,
            metrics,
            figures,
            rounded: self.strategy.rounded().as_ref().map(measure),
            requests,
            iterations: self.iterations,
            seconds: 0.0,
            stop_reason: reason
                .map_or("The run has not ended yet.".to_owned(), |reason| reason.in_words(design)),
            interrupted: reason == Some(Reason::Interrupted),
            verdict,
            parameters: self.strategy.parameters(),
            warnings,
        }
    }
}

/// Completes the result that is kept. `may_advise` says that there is time to compare it with the goal `gain`.
pub(super) fn add_figures(problem: &Problem, result: &mut DesignResult, may_advise: bool) {
    let goal = problem.design.aims.goal;
    if goal.is_shape() {
        result.figures = Figures::measure(&problem.design, &result.waveform());
    }
    if may_advise && matches!(goal, Goal::Shape | Goal::Sidelobes) {
        result.warnings.extend(unused_gain::warning(problem, result.figures.least_gain_db));
    }
}
