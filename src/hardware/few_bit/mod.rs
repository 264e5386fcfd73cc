//! `auto` with few phase bits: design continuously, round, and then anneal on the alphabet itself.
//! The last sweeps are cold, which is plain coordinate descent. An iteration is one sweep.

pub(crate) mod ceilings;
mod correlation;
mod pairs;
mod pattern;
mod quadratic;
mod search;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use super::alphabet::Alphabet;
use crate::design::Parameter;
use crate::objective::{Problem, Value};
use crate::random::Random;
use crate::run::stop::Reason;
use crate::run::strategy::{Event, Outlook, Strategy};
use crate::solver::defaults::Parameters;
use crate::waveform::Waveform;
use search::Search;

/// The first and last temperatures. Any hotter melts the continuous design, which single moves cannot rebuild.
const HOT: f64 = 0.052;
const COLD: f64 = 0.016;
/// A short schedule could not cool from `HOT` in order, so below this many sweeps it starts cooler.
const SWEEPS_FOR_FULL_HEAT: f64 = 1000.0;
/// The default sweeps visit about this many nodes and ceilings in all, within the bounds below.
const WORK: f64 = 1e8;
const FEWEST_SWEEPS: f64 = 12.0;
const MOST_SWEEPS: f64 = 1000.0;
/// A ceiling that stays broken over the whole schedule would gain the exponential of this in weight.
const CEILING_GROWTH: f64 = 40.0;
/// A call visits rows worth about this many antennas squared, so that it stays short.
const ROWS_WORK: usize = 20_000;

pub(crate) struct FewBit {
    problem: Problem,
    alphabet: Alphabet,
    random: Random,
    parameters: Parameters,
    continuous: Box<dyn Strategy>,
    annealing: Option<Box<Annealing>>,
}

struct Annealing {
    search: Search,
    rounded: Waveform,
    sweeps: f64,
    /// From 1; sweep 0 is the survey.
    sweep: f64,
    row: usize,
    moved: usize,
    value: Value,
    /// The best codes at the end of a sweep, their shortfall in decibels, and their value.
    best: (Vec<u8>, f64, Value),
    outcome: Option<Reason>,
}

impl FewBit {
    pub fn new(problem: &Problem, alphabet: Alphabet, continuous: Box<dyn Strategy>, random: Random) -> Self {
        Self {
            problem: problem.clone(),
            alphabet,
            random,
            parameters: Parameters::new(problem),
            continuous,
            annealing: None,
        }
    }

    fn begin_annealing(&mut self) {
        let (design, rounded) = (&self.problem.design, self.alphabet.round(&self.continuous.waveform()));
        let search = Search::new(&self.problem, self.alphabet, &rounded, self.random.clone());
        let work_in_a_sweep =
            (design.samples * design.antennas * (4 * design.antennas + search.ceilings.touched())) as f64;
        let affordable = (WORK / work_in_a_sweep)
            .clamp(FEWEST_SWEEPS, MOST_SWEEPS)
            .min(0.3 * design.stop.max_iterations as f64);
        let (sweeps, value) =
            (self.parameters.given_or(&Parameter::SWEEPS, affordable.floor()), search.value());
        let best = (search.codes.clone(), f64::INFINITY, value);
        let annealing =
            Annealing { search, rounded, sweeps, sweep: 0.0, row: 0, moved: 0, value, best, outcome: None };
        self.annealing = Some(Box::new(annealing));
    }
}

impl Annealing {
    fn temperature(&self) -> f64 {
        let hot = COLD * (HOT / COLD).powf((self.sweeps.ln() / SWEEPS_FOR_FULL_HEAT.ln()).min(1.0));
        if self.sweep > self.sweeps { 0.0 } else { hot * (COLD / hot).powf(self.sweep / self.sweeps) }
    }

    fn step(&mut self, outlook: &Outlook) -> Event {
        if let Some(reason) = self.outcome {
            self.value = self.best.2;
            return Event::Ended(reason);
        }
        let (samples, antennas) = (self.rounded.samples(), self.rounded.antennas());
        let end = samples.min(self.row + ROWS_WORK.div_ceil(antennas * antennas));
        let temperature = if outlook.hurry.is_some() { 0.0 } else { self.temperature() };
        for row in std::mem::replace(&mut self.row, end)..end {
            if self.sweep == 0.0 {
                self.search.survey_row(row);
            } else {
                self.moved += self.search.sweep_row(row, temperature);
            }
        }
        if end < samples {
            return Event::Worked;
        }
        self.end_sweep(outlook, temperature == 0.0 && self.sweep > 0.0);
        Event::Iterated
    }

    fn end_sweep(&mut self, outlook: &Outlook, is_cold: bool) {
        self.value = self.search.value();
        let shortfall_db = self.search.ceilings.reweigh((CEILING_GROWTH / self.sweeps).exp().min(2.0));
        if (shortfall_db, self.value.cost) < (self.best.1, self.best.2.cost) {
            self.best.0.copy_from_slice(&self.search.codes);
            (self.best.1, self.best.2) = (shortfall_db, self.value);
        }
        // While a ceiling is broken its weight still grows, so a still sweep is not yet the end.
        let is_still = is_cold && self.moved == 0 && self.best.1 == 0.0;
        if self.best.1 == 0.0 && outlook.is_met_by(self.best.2.cost) {
            self.outcome = Some(Reason::Gap);
        } else if is_still || self.sweep >= 1.25 * self.sweeps + FEWEST_SWEEPS {
            self.outcome = outlook.hurry.or(Some(Reason::Settled));
        }
        (self.sweep, self.row, self.moved) = (self.sweep + 1.0, 0, 0);
    }
}

impl Strategy for FewBit {
    fn step(&mut self, outlook: &Outlook) -> Event {
        if let Some(annealing) = &mut self.annealing {
            return annealing.step(outlook);
        }
        // The continuous design is only a start, so it gets half of any limit.
        let hurry = (outlook.spent >= 0.4).then_some(Reason::Iterations);
        match self.continuous.step(&Outlook { target: None, hurry, ..*outlook }) {
            event if outlook.spent < 0.5 && !matches!(event, Event::Ended(_)) => event,
            _ => {
                self.begin_annealing();
                Event::Worked
            }
        }
    }

    fn value(&self) -> Value {
        self.annealing.as_ref().map_or_else(|| self.continuous.value(), |annealing| annealing.value)
    }

    /// A sweep finds every entry's derivative, and so counts as one gradient.
    fn gradients(&self) -> f64 {
        self.continuous.gradients() + self.annealing.as_ref().map_or(0.0, |annealing| annealing.sweep)
    }

    fn stage(&self) -> &'static str {
        if self.annealing.is_some() { "annealing the few-bit phases" } else { self.continuous.stage() }
    }

    fn waveform(&self) -> Waveform {
        self.annealing.as_ref().map_or_else(
            || self.continuous.waveform(),
            |annealing| annealing.search.waveform(&annealing.best.0),
        )
    }

    fn parameters(&self) -> BTreeMap<String, f64> {
        self.continuous.parameters().into_iter().chain(self.parameters.used.clone()).collect()
    }

    fn rounded(&self) -> Option<Waveform> {
        self.annealing.as_ref().map(|annealing| annealing.rounded.clone())
    }
}
