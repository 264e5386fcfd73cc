//! The search over few-bit codes. Each round descends on continuous phases that are pulled ever harder towards the
//! alphabet, and then walks on the alphabet itself from where they settle.

use super::descent::{self, Descend, Stage};
use super::merit::MeritWalk;
use super::sweeps::Sweeps;
use super::tabu::Walker;
use super::walk::Walk;
use super::{Search, operations_in_a_gradient};
use crate::codes::CodeScope;
use crate::design::{CorrelationMeasure, Design};
use crate::limits;
use crate::manifold::Point;
use crate::objective::Problem;
use crate::random::Random;
use crate::solver::Step;
use crate::waveform::Waveform;

/// The pull grows in so many stages, from where it hardly acts to where it holds every phase. It is in units of what
/// rounding would add to the sidelobes.
const STAGES: u32 = 14;
const FIRST_PULL: f64 = 0.04;
const LAST_PULL: f64 = 2.5;
/// The steps of each stage grow from round to round.
const FIRST_STEPS: f64 = 25.0;
const MOST_STEPS: f64 = 100.0;
/// So does a walk, up to this multiple of the descent's work. Short codes gain most from it.
const LONGEST_WALK: f64 = 10.0;
/// Up to this length, one binary code's peak is also sought among codes of low energy.
const LONGEST_FOR_THE_MERIT_WALK: usize = 128;

/// The walks that take turns.
fn walkers(design: &Design, bits: u32, random: &mut Random) -> Vec<Box<dyn Walker>> {
    let scope = CodeScope::of(design);
    let is_one_binary_code = design.antennas == 1 && bits == 1 && !limits::any(design);
    let has_all_lags = !scope.periodic && scope.max_lag + 1 == scope.samples && scope.doppler_cycles == 0.0;
    let has_a_merit_walk = is_one_binary_code && has_all_lags;
    if has_a_merit_walk && design.correlation_measure() == CorrelationMeasure::Energy {
        return vec![Box::new(MeritWalk::new(design.samples, false, random.fork(0)))];
    }
    let mut walks: Vec<Box<dyn Walker>> = vec![Box::new(Walk::new(design, bits, random.fork(0)))];
    if has_a_merit_walk && design.samples <= LONGEST_FOR_THE_MERIT_WALK {
        walks.push(Box::new(MeritWalk::new(design.samples, true, random.fork(1))));
    }
    walks
}

enum Phase {
    /// The stage of the pull, and the steps taken in it.
    Relaxing {
        stage: u32,
        steps: u32,
    },
    Walking {
        operations_left: f64,
    },
}

pub(super) struct FewBits {
    problem: Problem,
    bits: u32,
    random: Random,
    descent: Box<dyn Descend>,
    /// The first is the one whose turn it is.
    walks: Vec<Box<dyn Walker>>,
    /// Every other round starts from one of these. A binary code is real, and so cannot sweep in one direction.
    sweeps: Option<Sweeps>,
    gradient: f64,
    round: i32,
    phase: Phase,
}

impl FewBits {
    pub fn new(problem: &Problem, start: &Point, goes_on: bool, memory: usize, mut random: Random) -> Self {
        let (design, bits) = (&problem.design, problem.design.phase_bits.unwrap_or(1));
        let engine = if limits::any(design) { descent::precise } else { descent::fast };
        let mut search = Self {
            problem: problem.clone(),
            bits,
            descent: engine(problem, start, memory),
            walks: walkers(design, bits, &mut random),
            sweeps: Sweeps::of(design, &random).filter(|_| bits > 1),
            random,
            gradient: operations_in_a_gradient(&CodeScope::of(design)),
            round: 0,
            phase: Phase::Relaxing { stage: 0, steps: 0 },
        };
        if goes_on {
            search.walk_from(&start.to_waveform());
        }
        search
    }

    fn steps(&self) -> u32 {
        (FIRST_STEPS * 1.5_f64.powi(self.round)).min(MOST_STEPS) as u32
    }

    fn stage_at(&self, index: u32) -> Stage {
        let (design, scope) = (&self.problem.design, CodeScope::of(&self.problem.design));
        // What rounding each phase to the alphabet would add to the sidelobes' energy.
        let variance = (2.0 / 3.0 * (std::f64::consts::PI / f64::from(1 << self.bits)).powi(2)).min(1.0);
        let for_a_chip = variance * scope.terms() / design.antennas as f64;
        let pull = FIRST_PULL * (LAST_PULL / FIRST_PULL).powf(f64::from(index) / f64::from(STAGES - 1));
        let doublings = match design.correlation_measure() {
            // The finer the alphabet, the more of a sharp norm's work survives the rounding.
            CorrelationMeasure::Peak => (self.bits.max(4) - 2).min(index),
            CorrelationMeasure::Energy => 0,
        };
        Stage { doublings, pull: (self.bits, pull * for_a_chip) }
    }

    fn walk_from(&mut self, waveform: &Waveform) {
        self.walks[0].start_from(&self.problem.design, waveform);
        let relaxing = f64::from(STAGES * self.steps()) * self.gradient;
        self.phase =
            Phase::Walking { operations_left: f64::from(self.round + 2).min(LONGEST_WALK) * relaxing };
    }
}

impl Search for FewBits {
    fn advance(&mut self) -> f64 {
        match self.phase {
            Phase::Relaxing { stage, steps: 0 } => {
                if stage > 0 {
                    self.descent.tighten();
                }
                self.descent.begin(self.stage_at(stage));
                self.phase = Phase::Relaxing { stage, steps: 1 };
            }
            Phase::Relaxing { stage, steps } => {
                if self.descent.step() != Step::Stalled && steps < self.steps() {
                    self.phase = Phase::Relaxing { stage, steps: steps + 1 };
                } else if stage + 1 < STAGES {
                    self.phase = Phase::Relaxing { stage: stage + 1, steps: 0 };
                } else {
                    self.walk_from(&self.descent.point().to_waveform());
                }
            }
            Phase::Walking { operations_left } if operations_left > 0.0 => {
                let operations = self.walks[0].advance();
                self.phase = Phase::Walking { operations_left: operations_left - operations };
                return operations;
            }
            Phase::Walking { .. } => {
                let design = &self.problem.design;
                let start = match &mut self.sweeps {
                    Some(sweeps) if self.round % 2 == 0 => sweeps.draw(),
                    _ => Point::random(design.samples, design.antennas, &mut self.random),
                };
                self.descent.jump_to(&start);
                self.walks.rotate_left(1);
                (self.round, self.phase) = (self.round + 1, Phase::Relaxing { stage: 0, steps: 0 });
            }
        }
        self.gradient
    }

    fn take_candidate(&mut self) -> Option<Waveform> {
        // Until the first walk, the phases as they stand are the best there is to round.
        let is_early = self.round == 0 && matches!(self.phase, Phase::Relaxing { .. });
        let alphabet = limits::alphabet::Alphabet::of_bits(self.bits);
        if is_early {
            Some(alphabet.round(&self.descent.point().to_waveform()))
        } else {
            self.walks.iter_mut().find_map(|walk| walk.take_news())
        }
    }
}
