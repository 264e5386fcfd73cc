//! Which pairs, lags and Doppler shifts count for a set of codes.

use std::f64::consts::{PI, TAU};
use std::ops::RangeInclusive;

use num_complex::Complex64;

use crate::design::Design;
use crate::kernels::code_norm::Shift;

/// With fewer, a search hides sidelobes between its shifts.
const NODES_FOR_A_CYCLE: f64 = 8.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct CodeScope {
    pub antennas: usize,
    pub samples: usize,
    pub max_lag: usize,
    /// The band's half-width, in cycles over the pulse.
    pub doppler_cycles: f64,
    pub periodic: bool,
}

impl CodeScope {
    pub fn of(design: &Design) -> Self {
        crate::lean::left_out();
        Self {
            antennas: design.antennas,
            samples: design.samples,
            max_lag: design.max_lag,
            doppler_cycles: design.doppler_cycles(),
            periodic: design.aims.periodic,
        }
    }

    /// The window's lags, without those that periodic codes repeat.
    pub fn lags(&self) -> RangeInclusive<isize> {
        let (before, after) =
            if self.periodic { ((self.samples - 1) / 2, self.samples / 2) } else { (usize::MAX, usize::MAX) };
        -(self.max_lag.min(before) as isize)..=self.max_lag.min(after) as isize
    }

    pub fn with_all_lags(&self) -> Self {
        Self { max_lag: self.samples - 1, ..*self }
    }

    pub fn has_all_lags(&self) -> bool {
        self.lags() == self.with_all_lags().lags()
    }

    /// The sidelobes at one shift, over the ordered pairs. A code's own lag 0 is none.
    pub fn terms(&self) -> f64 {
        let antennas = self.antennas as f64;
        antennas * (antennas * self.lags().count() as f64 - 1.0)
    }

    /// Whether the codes can be evenly delayed copies of one frequency sweep without its peak counting as a sidelobe,
    /// at a neighbour's delay or where Doppler moves it.
    pub fn suits_sweeps(&self) -> bool {
        self.antennas * (self.max_lag + 1) <= self.samples && self.doppler_cycles == 0.0
    }

    /// The pairs to visit at a shift. With none, the pair (j, i) only mirrors (i, j).
    pub fn pairs(&self, is_shifted: bool) -> impl Iterator<Item = (usize, usize)> + use<> {
        let count = self.antennas;
        (0..count).flat_map(move |i| (if is_shifted { 0 } else { i }..count).map(move |j| (i, j)))
    }

    /// What a shift of so many cycles multiplies each sample by.
    pub fn turns(&self, cycles: f64) -> Vec<Complex64> {
        (0..self.samples).map(|n| Complex64::cis(TAU * cycles * n as f64 / self.samples as f64)).collect()
    }

    /// The few shifts that a search watches, 0 first: Chebyshev nodes, with the weights that average over the band.
    pub fn nodes(&self) -> Vec<(f64, f64)> {
        let half = (NODES_FOR_A_CYCLE * self.doppler_cycles).ceil() as usize + 1;
        // Clenshaw and Curtis's rule, from the middle of the band outwards.
        self.mirrored((0..=half).map(|index| {
            let angle = PI * (half - index) as f64 / (2 * half) as f64;
            let term = |k: usize| {
                let share = if k == half { 1.0 } else { 2.0 };
                share * (2.0 * k as f64 * angle).cos() / (4 * k * k - 1) as f64
            };
            let ends = if index == half { 0.5 } else { 1.0 };
            let place = if index == 0 { 0.0 } else { angle.cos() };
            (place, ends * (1.0 - (1..=half).map(term).sum::<f64>()) / (2 * half) as f64)
        }))
    }

    /// [`Self::nodes`], as the kernels take them.
    pub fn shifts(&self) -> Vec<Shift> {
        let turns = |cycles: f64| if cycles == 0.0 { Vec::new() } else { self.turns(cycles) };
        self.nodes().into_iter().map(|(cycles, weight)| Shift { weight, turns: turns(cycles) }).collect()
    }

    /// The shifts at which figures are measured, 0 first, with Simpson's weights. No peak hides 0.05 dB between them.
    pub fn fine_shifts(&self) -> Vec<(f64, f64)> {
        let intervals = 2 * (12.0 * self.doppler_cycles).ceil().max(4.0) as usize;
        self.mirrored((0..=intervals).map(|index| {
            let weight = if index == intervals { 1.0 } else { [2.0, 4.0][index % 2] };
            (index as f64 / intervals as f64, weight / (6 * intervals) as f64)
        }))
    }

    /// A rule for the whole band from its upper half. A negative shift only mirrors the positive one of the opposite
    /// pair and lag, except where the correlation wraps round.
    fn mirrored(&self, upper_half: impl Iterator<Item = (f64, f64)>) -> Vec<(f64, f64)> {
        if self.doppler_cycles == 0.0 {
            return vec![(0.0, 1.0)];
        }
        let both = |(share, weight): (f64, f64)| match share * self.doppler_cycles {
            cycles if share == 0.0 => vec![(cycles, weight)],
            cycles if self.periodic => vec![(cycles, weight), (-cycles, weight)],
            cycles => vec![(cycles, 2.0 * weight)],
        };
        upper_half.flat_map(both).collect()
    }
}
