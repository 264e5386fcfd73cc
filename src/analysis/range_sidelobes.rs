//! Peak and integrated correlation, inside the lag window and outside it.

use serde::Serialize;

use crate::codes::CodeScope;
use crate::codes::correlator::Correlator;
use crate::correlation::measure::Correlations;
use crate::decibels::{decibels, power_decibels};
use crate::design::Design;
use crate::waveform::Waveform;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct RangeSidelobes {
    pub inside: Summary,
    pub outside: Summary,
    pub all: Summary,
}

/// All `None` where there is no pair and lag to sum over.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Summary {
    pub peak_db: Option<f64>,
    pub peak_probes: Option<[usize; 2]>,
    pub peak_lag: Option<usize>,
    pub integrated_db: Option<f64>,
}

#[derive(Default)]
struct Tally {
    peak: Option<(f64, [usize; 2], usize)>,
    squares: f64,
}

impl Tally {
    fn add(&mut self, level: f64, probes: [usize; 2], lag: usize) {
        self.squares += level * level;
        if self.peak.is_none_or(|(highest, ..)| level > highest) {
            self.peak = Some((level, probes, lag));
        }
    }

    fn summary(&self) -> Summary {
        Summary {
            peak_db: self.peak.map(|(level, ..)| decibels(level)),
            peak_probes: self.peak.map(|(_, probes, _)| probes),
            peak_lag: self.peak.map(|(.., lag)| lag),
            integrated_db: self.peak.map(|_| power_decibels(self.squares, 1.0)),
        }
    }
}

impl RangeSidelobes {
    pub fn of(design: &Design, waveform: &Waveform) -> Self {
        let [mut inside, mut outside, mut all] = <[Tally; 3]>::default();
        let mut add = |level, pair, lag| {
            if lag <= design.max_lag { &mut inside } else { &mut outside }.add(level, pair, lag);
            all.add(level, pair, lag);
        };
        if design.is_for_codes() {
            // The antennas take the probes' place. A negative lag is the opposite pair's, and lag 0 is both pairs'.
            let scope = CodeScope::of(design).with_all_lags();
            Correlator::new(scope, waveform).each_sidelobe(0.0, |[i, j], lag, squared| {
                let pairs = [(lag >= 0).then_some([i, j]), (lag <= 0 && i != j).then_some([j, i])];
                pairs.into_iter().flatten().for_each(|pair| add(squared.sqrt(), pair, lag.unsigned_abs()));
            });
        } else {
            let correlations = Correlations::towards_probes(design, waveform, design.samples - 1);
            for (i, j, lag, value) in correlations.terms() {
                add(correlations.level(i, j, value), [i, j], lag);
            }
        }
        Self { inside: inside.summary(), outside: outside.summary(), all: all.summary() }
    }
}
