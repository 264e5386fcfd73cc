//! p(θ) = ‖X·a(θ)‖² at any angle.

use num_complex::Complex64;

use super::fourier::Fourier;
use crate::design::Design;
use crate::waveform::Waveform;

/// A pattern as a trigonometric polynomial: p = r₀ + 2·Re Σₖ rₖ·exp(j·k·u), where rₖ sums the k-th diagonal of XᴴX.
#[derive(Clone, Debug)]
pub(crate) struct Beampattern {
    pub diagonal_sums: Vec<Complex64>,
}

impl Beampattern {
    pub fn of(waveform: &Waveform) -> Self {
        let fourier = Fourier::at_least(2 * waveform.antennas() - 1);
        let mut power = vec![Complex64::ZERO; fourier.length()];
        for row in waveform.rows() {
            for (total, bin) in power.iter_mut().zip(fourier.spectrum(row.iter().copied())) {
                total.re += bin.norm_sqr();
            }
        }
        let mut diagonal_sums = fourier.signal(power);
        diagonal_sums.truncate(waveform.antennas());
        Self { diagonal_sums }
    }

    /// The power where neighbouring antennas differ by `phase_step` radians.
    pub fn at(&self, phase_step: f64) -> f64 {
        power_towards(&self.diagonal_sums, Complex64::cis(phase_step))
    }

    pub fn on_grid(&self, design: &Design) -> Vec<f64> {
        design.grid_deg().into_iter().map(|angle| self.at(design.phase_step(angle))).collect()
    }
}

/// p where `turn` is exp(j·u), by Horner's rule.
pub(crate) fn power_towards(diagonal_sums: &[Complex64], turn: Complex64) -> f64 {
    let tail = diagonal_sums[1..].iter().rev().fold(Complex64::ZERO, |sum, r| (sum + r) * turn);
    (diagonal_sums[0].re + 2.0 * tail.re).max(0.0)
}
