//! The search over continuous phases, on a p-norm of the sidelobes.
//!
//! A *climb* descends while it doubles p, until the norm is all but the peak. The first is short. Before each later
//! one the phases are *annealed*: they drift over the norm as it cools, for twice as long each time, and settle in a
//! deeper valley than a descent finds. Wherever the sidelobes keep falling towards zero, the descent follows them
//! there in double precision. Where frequency sweeps make good starts, half of the work goes to climbs from them.

use super::descent::{self, Descend, Stage};
use super::sweeps::Sweeps;
use super::{Search, operations_in_a_gradient};
use crate::codes::CodeScope;
use crate::design::CorrelationMeasure;
use crate::limits;
use crate::manifold::Point;
use crate::objective::Problem;
use crate::random::Random;
use crate::solver::Step;
use crate::waveform::Waveform;

/// p is 2 times 2 to these powers: where the first climb begins, where phases are annealed, and where climbs end.
const FIRST_DOUBLINGS: u32 = 1;
const ANNEALING_DOUBLINGS: u32 = 2;
const LAST_DOUBLINGS: u32 = 9;
/// The steps at each p double from climb to climb, up to so many for each chip.
const FIRST_STEPS: f64 = 50.0;
const MOST_STEPS_FOR_A_CHIP: f64 = 3.0;
/// The steps of the first annealing, and of the longest for each chip. Beyond that, another try is worth more.
const FIRST_DRIFTS: f64 = 1000.0;
const MOST_DRIFTS_FOR_A_CHIP: f64 = 100.0;
/// Annealing spans the temperatures at which sets of every size were seen to freeze.
const HOT: f64 = 0.4;
const COLD: f64 = 0.08;
/// Velocities are drawn afresh this often, lest all the heat end in motions that cost nothing.
const DRIFTS_BETWEEN_SHAKES: u32 = 200;
/// Under this squared level, single precision is left behind.
const DEEP_LEVEL: f64 = 1e-9;
/// Under this one, a step would follow rounding noise.
const ROUNDING_LEVEL: f64 = 1e-29;
/// Where zero may be in reach, a stage is repeated while it leaves no more than this share of the norm.
const STILL_FALLING: f64 = 0.9;
/// With limits, the multipliers are updated this often, and a climb's last stage is repeated so often to meet them.
const STEPS_BETWEEN_MULTIPLIERS: u32 = 25;
const MOST_REPEATS: u32 = 8;

#[derive(Clone, Copy)]
enum Phase {
    /// A stage has yet to begin.
    Planned,
    Descending {
        first_norm: f64,
    },
    Annealing {
        drifts: u32,
    },
}

pub(super) struct Continuous {
    problem: Problem,
    memory: usize,
    random: Random,
    descent: Box<dyn Descend>,
    is_precise: bool,
    has_limits: bool,
    lowers_the_peak: bool,
    /// Whether the phases are about as many as the equations that they would have to meet, or more.
    may_reach_zero: bool,
    operations: f64,
    climbs: i32,
    phase: Phase,
    doublings: u32,
    /// The steps of this phase, and the repeats of this climb's last stage.
    steps: u32,
    repeats: u32,
    sweeps: Option<Sweeps>,
    /// Where the annealing will go on, during a climb from a sweep.
    parked: Option<Point>,
    /// How many more steps the annealed phases have had than the sweeps.
    lead: i64,
    /// The lowest level that has been offered, and the point that has yet to be.
    offered: f64,
    candidate: Option<Point>,
}

impl Continuous {
    pub fn new(problem: &Problem, start: &Point, goes_on: bool, memory: usize, random: Random) -> Self {
        let (design, has_limits) = (&problem.design, limits::any(&problem.design));
        let (scope, engine) =
            (CodeScope::of(design), if has_limits { descent::precise } else { descent::fast });
        let is_free = scope.terms() <= 1.1 * (scope.antennas * scope.samples) as f64;
        let mut search = Self {
            problem: problem.clone(),
            memory,
            sweeps: Sweeps::of(design, &random),
            parked: None,
            lead: 0,
            random,
            descent: engine(problem, start, memory),
            is_precise: has_limits,
            has_limits,
            lowers_the_peak: design.correlation_measure() == CorrelationMeasure::Peak,
            may_reach_zero: is_free && scope.doppler_cycles == 0.0,
            operations: operations_in_a_gradient(&scope),
            climbs: 0,
            phase: Phase::Planned,
            doublings: 0,
            steps: 0,
            repeats: 0,
            offered: f64::MAX,
            candidate: None,
        };
        // Codes that the user has are good already, and a low p would lead away from them.
        search.plan(search.lowest(if goes_on { ANNEALING_DOUBLINGS + 1 } else { FIRST_DOUBLINGS }));
        search
    }

    /// Where a climb begins. The energy is all that one needs for zero.
    fn lowest(&self, for_the_peak: u32) -> u32 {
        if self.lowers_the_peak && !self.may_reach_zero { for_the_peak } else { 0 }
    }

    fn plan(&mut self, doublings: u32) {
        (self.phase, self.doublings, self.steps) = (Phase::Planned, doublings, 0);
    }

    /// A number of steps that doubles with each climb.
    fn grown(&self, first: f64, most_for_a_chip: f64) -> u32 {
        let chips = (self.problem.design.antennas * self.problem.design.samples) as f64;
        (first * 2_f64.powi(self.climbs)).min(first.max(most_for_a_chip * chips)) as u32
    }

    fn stage(&self) -> Stage {
        Stage { doublings: self.doublings, pull: (0, 0.0) }
    }

    /// Limits are not in the level, so with them every point that is offered must be judged.
    fn offer(&mut self) {
        let (norm, highest) = self.descent.levels();
        let level = if self.lowers_the_peak { highest } else { norm };
        if level < self.offered || self.has_limits {
            (self.offered, self.candidate) = (level, Some(self.descent.point()));
        }
    }

    fn descend(&mut self, first_norm: f64) {
        self.steps += 1;
        let steps = self.grown(FIRST_STEPS, MOST_STEPS_FOR_A_CHIP);
        if self.descent.step() == Step::Stalled || self.steps >= steps {
            self.end_stage(first_norm);
        } else if self.has_limits && self.steps.is_multiple_of(STEPS_BETWEEN_MULTIPLIERS) {
            if self.descent.tighten() {
                self.offer();
            }
            self.descent.begin(self.stage());
        }
    }

    fn end_stage(&mut self, first_norm: f64) {
        let ((norm, highest), is_met) = (self.descent.levels(), self.descent.tighten());
        let squared_level = highest / (self.problem.design.samples as f64).powi(2);
        if is_met || self.candidate.is_none() {
            self.offer();
        }
        let is_falling = norm < STILL_FALLING * first_norm && squared_level > ROUNDING_LEVEL;
        if squared_level < DEEP_LEVEL && !self.is_precise {
            self.go_on_precisely(&self.descent.point());
            self.plan(self.doublings);
        } else if is_falling && self.may_reach_zero {
            self.plan(self.doublings);
        } else if self.lowers_the_peak && self.doublings < LAST_DOUBLINGS {
            self.plan(self.doublings + 1);
        } else if !is_met && self.repeats < MOST_REPEATS {
            self.repeats += 1;
            self.plan(self.doublings);
        } else {
            self.end_climb();
        }
    }

    fn go_on_precisely(&mut self, from: &Point) {
        (self.descent, self.is_precise) = (descent::precise(&self.problem, from, self.memory), true);
    }

    fn end_climb(&mut self) {
        self.repeats = 0;
        if let Some(sweeps) = self.sweeps.as_mut().filter(|_| self.lead > 0) {
            self.parked.get_or_insert_with(|| self.descent.point());
            let start = sweeps.draw();
            // Single precision would spoil a periodic sweep's zeros, and a descent wins them back only slowly.
            if self.problem.design.aims.periodic {
                self.go_on_precisely(&start);
            } else {
                self.descent.jump_to(&start);
            }
            // The energy and the 4-norm lead to different valleys, and neither's are always deeper.
            let doublings = u32::from(self.random.uniform() < 0.5);
            return self.plan(self.lowest(doublings));
        }
        if let Some(parked) = self.parked.take() {
            self.descent.jump_to(&parked);
        }
        self.begin_annealing();
    }

    fn begin_annealing(&mut self) {
        let drifts = self.grown(FIRST_DRIFTS, MOST_DRIFTS_FOR_A_CHIP);
        self.plan(self.lowest(ANNEALING_DOUBLINGS));
        self.descent.begin(self.stage());
        (self.climbs, self.phase) = (self.climbs.saturating_add(1), Phase::Annealing { drifts });
    }

    fn anneal(&mut self, drifts: u32) {
        if self.steps.is_multiple_of(DRIFTS_BETWEEN_SHAKES) {
            self.descent.shake(&mut self.random);
        }
        self.descent.drift(HOT * (COLD / HOT).powf(f64::from(self.steps) / f64::from(drifts)));
        self.steps += 1;
        if self.steps >= drifts {
            self.plan(self.doublings);
        }
    }
}

impl Search for Continuous {
    fn advance(&mut self) -> f64 {
        self.lead += if self.parked.is_some() { -1 } else { 1 };
        match self.phase {
            Phase::Planned => {
                self.descent.begin(self.stage());
                self.phase = Phase::Descending { first_norm: self.descent.levels().0 };
            }
            Phase::Descending { first_norm } => self.descend(first_norm),
            Phase::Annealing { drifts } => self.anneal(drifts),
        }
        self.operations * if self.is_precise { 2.0 } else { 1.0 }
    }

    fn highest(&self) -> Option<f64> {
        (self.lowers_the_peak && !self.has_limits).then(|| self.descent.levels().1)
    }

    fn take_candidate(&mut self) -> Option<Waveform> {
        // One that meets the limits must not give way to one that may not.
        if matches!(self.phase, Phase::Descending { .. }) && !(self.has_limits && self.candidate.is_some()) {
            self.offer();
        }
        self.candidate.take().map(|point| point.to_waveform())
    }
}
