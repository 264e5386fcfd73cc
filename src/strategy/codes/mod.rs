//! `auto` for the goal `codes`: an anytime search, whose best codes never get worse.
//!
//! The search never looks at how much work it is allowed, so from one seed more effort only carries it further.
//! An iteration is a fixed amount of work, counted in operations and not by the clock.

mod ceilings;
mod continuous;
mod correlations;
mod descent;
mod few_bits;
mod judge;
mod merit;
mod sweeps;
mod tabu;
#[cfg(test)]
mod tests;
mod walk;

use std::collections::BTreeMap;

use super::stop::Reason;
use super::{Event, Outlook, Strategy};
use crate::codes::{CodeScope, welch};
use crate::design::Parameter;
use crate::figures::Figures;
use crate::limits::alphabet::Alphabet;
use crate::manifold::Point;
use crate::objective::{Problem, Value};
use crate::random::Random;
use crate::solver::defaults::{LBFGS_MEMORY, Parameters};
use crate::waveform::Waveform;
use continuous::Continuous;
use few_bits::FewBits;
use judge::Judged;
pub(crate) use judge::standing;

/// At an effort of 1.
const ITERATIONS: f64 = 100.0;
/// An iteration is so many operations, which take some milliseconds, but no fewer gradients than a large set needs.
const OPERATIONS_IN_AN_ITERATION: f64 = 2e8;
const GRADIENTS_IN_AN_ITERATION: f64 = 15.0;

trait Search: Send {
    /// Works a little, and returns about how many operations that took.
    fn advance(&mut self) -> f64;
    /// Its best codes since it was last asked, if they may be the best of all.
    fn take_candidate(&mut self) -> Option<Waveform>;

    /// The highest |c|² where it stands, if that is what it lowers and no limit has a say.
    fn highest(&self) -> Option<f64> {
        None
    }
}

pub(super) struct ForCodes {
    problem: Problem,
    parameters: Parameters,
    search: Box<dyn Search>,
    best: Judged,
    iterations_left: f64,
    /// The operations so far, and where this iteration ends.
    work: f64,
    due: f64,
    is_hurried: bool,
    /// The highest |c|² that meets `stop.gap`.
    enough: Option<f64>,
}

/// About how many operations one step of a descent takes.
fn operations_in_a_gradient(scope: &CodeScope) -> f64 {
    let (antennas, shifts) = (scope.antennas as f64, scope.nodes().len() as f64);
    let transforms = antennas * (antennas + 3.0) + (shifts - 1.0) * 2.0 * antennas * (antennas + 1.0);
    let length = (scope.samples + scope.lags().count() / 2).max(64) as f64;
    transforms * length * (6.0 * length.log2() + 30.0) + 200.0 * antennas * scope.samples as f64 + 3e4
}

impl ForCodes {
    /// `goes_on` says that the start is the user's, and not a random one.
    pub fn new(problem: &Problem, start: Point, goes_on: bool, mut random: Random) -> Self {
        let (design, mut parameters) = (&problem.design, Parameters::new(problem));
        let memory = parameters.given_or(&Parameter::MEMORY, LBFGS_MEMORY) as usize;
        let effort = parameters.given_or(&Parameter::EFFORT, 1.0);
        // Going on again from the same codes, with more effort, must not retrace the last search.
        let random = if goes_on { random.fork(effort.to_bits()) } else { random };
        let (first, search): (_, Box<dyn Search>) = match design.phase_bits.map(Alphabet::of_bits) {
            Some(alphabet) => (
                alphabet.round(&start.to_waveform()),
                Box::new(FewBits::new(problem, &start, goes_on, memory, random)),
            ),
            None => {
                (start.to_waveform(), Box::new(Continuous::new(problem, &start, goes_on, memory, random)))
            }
        };
        let mut strategy = Self {
            problem: problem.clone(),
            iterations_left: (ITERATIONS * effort).round(),
            parameters,
            search,
            best: Judged::new(design, first),
            work: 0.0,
            due: 0.0,
            is_hurried: false,
            enough: design.stop.gap.zip(welch::peak_db(&CodeScope::of(design))).map(|(gap, bound_db)| {
                (1.0 + gap) * 10_f64.powf(bound_db / 10.0) * (design.samples as f64).powi(2)
            }),
        };
        strategy.due = strategy.operations_in_an_iteration();
        strategy
    }

    fn gradient(&self) -> f64 {
        operations_in_a_gradient(&CodeScope::of(&self.problem.design))
    }

    fn operations_in_an_iteration(&self) -> f64 {
        OPERATIONS_IN_AN_ITERATION.max(GRADIENTS_IN_AN_ITERATION * self.gradient())
    }

    fn judge(&mut self) {
        if let Some(candidate) = self.search.take_candidate() {
            self.best.consider(Judged::new(&self.problem.design, candidate));
        }
    }
}

impl Strategy for ForCodes {
    fn step(&mut self, outlook: &Outlook) -> Event {
        let is_spent = self.iterations_left <= 0.0;
        if let Some(reason) = self.best.is_enough(&self.problem.design).or(is_spent.then_some(Reason::Effort))
        {
            return Event::Ended(reason);
        }
        // A large set's time may run out within an iteration.
        if outlook.hurry == Some(Reason::Seconds) && !std::mem::replace(&mut self.is_hurried, true) {
            self.judge();
        }
        self.work += self.search.advance();
        if self.work < self.due {
            // The gap may be reached well before the iteration ends.
            if self.search.highest().zip(self.enough).is_some_and(|(highest, enough)| highest <= enough) {
                self.judge();
            }
            return Event::Worked;
        }
        self.judge();
        self.iterations_left -= 1.0;
        self.due = self.work + self.operations_in_an_iteration();
        Event::Iterated
    }

    fn value(&self) -> Value {
        self.best.value
    }

    fn gradients(&self) -> f64 {
        self.work / self.gradient()
    }

    fn stage(&self) -> &'static str {
        if self.problem.design.phase_bits.is_some() {
            "searching the alphabet"
        } else {
            "searching the phases"
        }
    }

    fn waveform(&self) -> Waveform {
        self.best.waveform.clone()
    }

    fn parameters(&self) -> BTreeMap<String, f64> {
        self.parameters.used.clone()
    }

    fn figures(&self) -> Option<Figures> {
        Some(self.best.figures)
    }
}
