//! One pass after another over the entries, each moved to another phase of the alphabet if that pays.

use num_complex::Complex64;

use super::ceilings::Ceilings;
use super::correlation::CorrelationTracker;
use super::pattern::PatternTracker;
use super::quadratic::Quadratic;
use crate::analysis::beampattern::Beampattern;
use crate::hardware::alphabet::Alphabet;
use crate::objective::{Problem, Value};
use crate::random::Random;
use crate::waveform::Waveform;

/// While it is warm, an entry tries only this many steps of the alphabet either way.
const REACH: usize = 2;
/// A ceiling's first weight, as a share of how sharply f curves in one entry.
const CEILING_FIRMNESS: f64 = 0.01;

pub(super) struct Search {
    antennas: usize,
    weight_squared: f64,
    symbols: Vec<Complex64>,
    /// By sample, and then by antenna.
    pub codes: Vec<u8>,
    row: Vec<Complex64>,
    pattern: PatternTracker,
    correlation: CorrelationTracker,
    pub ceilings: Ceilings,
    /// How sharply f curves in one entry: a change δ from the best costs about this times |δ|².
    stiffness: f64,
    /// Gains below this are rounding.
    least_gain: f64,
    random: Random,
}

impl Search {
    /// `rounded` is on the alphabet.
    pub fn new(problem: &Problem, alphabet: Alphabet, rounded: &Waveform, random: Random) -> Self {
        let (design, pattern) = (&problem.design, Beampattern::of(rounded));
        Self {
            antennas: design.antennas,
            weight_squared: problem.weight_squared(),
            symbols: alphabet.symbols(),
            codes: rounded.values().iter().map(|x| alphabet.nearest_code(x.arg())).collect(),
            row: vec![Complex64::ZERO; design.antennas],
            pattern: PatternTracker::new(&problem.basis, &pattern),
            correlation: CorrelationTracker::new(design, rounded),
            ceilings: Ceilings::new(design, &pattern),
            stiffness: 0.0,
            least_gain: problem.negligible(),
            random,
        }
    }

    pub fn value(&self) -> Value {
        let (pattern_error, correlation_energy) = (self.pattern.error(), self.correlation.total());
        Value {
            pattern_error,
            correlation_energy,
            cost: pattern_error + self.weight_squared * correlation_energy,
        }
    }

    pub fn waveform(&self, codes: &[u8]) -> Waveform {
        Waveform::trusted(self.antennas, codes.iter().map(|&code| self.symbols[usize::from(code)]).collect())
    }

    /// The pass before the first sweep: fills the spectra, and measures the stiffness.
    pub fn survey_row(&mut self, index: usize) {
        self.open_row(index);
        self.ceilings.load_row(index, &self.row);
        let rows = (self.codes.len() / self.antennas) as f64;
        self.stiffness += self.change_of_next_entry(0).square.max(self.least_gain) / rows;
    }

    /// Visits a row's entries, and returns how many moved. `temperature` is the rise that is typically
    /// accepted, as a share of what one step of the alphabet costs.
    pub fn sweep_row(&mut self, index: usize, temperature: f64) -> usize {
        self.open_row(index);
        self.ceilings.open_row(index, &self.row);
        let heat = temperature * self.stiffness * (self.symbols[1] - self.symbols[0]).norm_sqr();
        let moved = (0..self.antennas).filter(|&antenna| self.visit(index, antenna, heat)).count();
        self.correlation.close_row();
        moved
    }

    fn open_row(&mut self, index: usize) {
        for (x, &code) in self.row.iter_mut().zip(&self.codes[index * self.antennas..]) {
            *x = self.symbols[usize::from(code)];
        }
        self.pattern.open_row(&self.row);
        self.correlation.open_row(index);
    }

    fn change_of_next_entry(&mut self, antenna: usize) -> Quadratic {
        let mut change = self.pattern.next_entry(self.row[antenna]);
        change += self.correlation.entry(antenna, self.row[antenna]).scaled(self.weight_squared);
        change
    }

    /// Takes the best other phase, if its rise is below a threshold drawn as in Metropolis' rule.
    fn visit(&mut self, index: usize, antenna: usize, heat: f64) -> bool {
        let rise_in_f = self.change_of_next_entry(antenna);
        self.ceilings.next_entry(antenna);
        let (x, size) = (self.row[antenna], self.symbols.len());
        let code = usize::from(self.codes[index * self.antennas + antenna]);
        let penalty = |change| CEILING_FIRMNESS * self.stiffness * self.ceilings.penalty(antenna, x, change);
        let penalty_now = penalty(Complex64::ZERO);

        let mut least_rise =
            if heat > 0.0 { -heat * (1.0 - self.random.uniform()).ln() } else { -self.least_gain };
        let mut best = None;
        let reach = if heat > 0.0 { REACH.min(size / 2) } else { size / 2 };
        for offset in (1..=reach).chain((size - reach).max(reach + 1)..size) {
            let other = (code + offset) & (size - 1);
            let change = self.symbols[other] - x;
            // At best the penalty vanishes, so most phases are ruled out without it.
            let rise = rise_in_f.at(change) - penalty_now;
            if rise < least_rise
                && let rise = rise + penalty(change)
                && rise < least_rise
            {
                (least_rise, best) = (rise, Some((other, change)));
            }
        }
        let Some((other, change)) = best else { return false };
        self.pattern.apply(x, change);
        self.correlation.apply(antenna, x, change);
        self.ceilings.apply(antenna, x, change);
        self.codes[index * self.antennas + antenna] = other as u8;
        true
    }
}
