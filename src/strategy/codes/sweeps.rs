//! Starts that sweep in frequency. Near them lie codes with lower sidelobes than any search from random phases finds.

use num_complex::Complex64;

use crate::codes::{CodeScope, half_turns};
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
            let (n, bin) = (sample as i64, (first_bin + antenna * (samples / antennas)) as i64);
            // The length's parity makes a periodic sweep join its own start.
            let phase = half_turns(n * (n + samples as i64 % 2 + 2 * bin), samples);
            Complex64::cis(phase + noise * (2.0 * random.uniform() - 1.0))
        })
    }
}
