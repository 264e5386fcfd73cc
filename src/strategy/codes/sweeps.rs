//! Starts that sweep in frequency. Near them lie codes with lower sidelobes than any search from random phases finds.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::codes::CodeScope;
use crate::design::Design;
use crate::limits;
use crate::manifold::Point;
use crate::random::Random;

/// The range of the noise on each phase, in radians either way. Less always leads to the same valley, and more leaves
/// nothing of the sweep.
const LEAST_NOISE: f64 = 0.3;
const MOST_NOISE: f64 = 1.6;

/// The codes of a start are one sweep over the whole band, delayed evenly.
pub(super) struct Sweeps {
    scope: CodeScope,
    random: Random,
    is_first: bool,
}

impl Sweeps {
    /// `None` where they gain nothing. A notch or a null sets the sidelobes whatever the start.
    pub fn of(design: &Design, random: &Random) -> Option<Self> {
        let (scope, random) = (CodeScope::of(design), random.clone().fork(0));
        (scope.suits_sweeps() && !limits::any(design)).then_some(Self { scope, random, is_first: true })
    }

    /// The first has no noise, so if it is periodic, it has no sidelobe in the window.
    pub fn draw(&mut self) -> Point {
        let (CodeScope { samples, antennas, .. }, random) = (self.scope, &mut self.random);
        let noise = if std::mem::take(&mut self.is_first) {
            0.0
        } else {
            LEAST_NOISE + (MOST_NOISE - LEAST_NOISE) * random.uniform()
        };
        let first_bin = (random.uniform() * samples as f64) as usize;
        Point::from_fn(samples, antennas, |sample, antenna| {
            let (n, length) = (sample as u64, samples as u64);
            let bin = (first_bin + antenna * (samples / antennas)) as u64;
            // In whole halves of 1 / N turns, so that a periodic sweep joins its own start exactly.
            let halves = n * (n + length % 2 + 2 * bin) % (2 * length);
            Complex64::cis(TAU * halves as f64 / (2 * length) as f64 + noise * (2.0 * random.uniform() - 1.0))
        })
    }
}
