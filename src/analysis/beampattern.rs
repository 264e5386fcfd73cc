//! p(θ) = ‖X·a(θ)‖² at any angle.

use num_complex::Complex64;

use crate::design::Design;
use crate::kernels::Double;
use crate::kernels::row_spectra::RowSpectra;
use crate::manifold::Point;
use crate::waveform::Waveform;

/// Rows are transformed this many at a time, so that their spectra stay in the cache.
const ROWS_IN_A_SLAB: usize = 64;

/// A pattern as a trigonometric polynomial: p = r₀ + 2·Re Σₖ rₖ·exp(j·k·u), where rₖ sums the k-th diagonal of XᴴX.
#[derive(Clone, Debug)]
pub(crate) struct Beampattern {
    pub diagonal_sums: Vec<Complex64>,
}

impl Beampattern {
    pub fn of(waveform: &Waveform) -> Self {
        let (antennas, rows) = (waveform.antennas(), ROWS_IN_A_SLAB.min(waveform.samples()));
        let mut spectra = RowSpectra::<Double>::new(rows, antennas);
        let (mut diagonal_sums, mut of_slab) =
            (vec![Complex64::ZERO; antennas], vec![Complex64::ZERO; antennas]);
        for slab in waveform.values().chunks(rows * antennas) {
            let entry = |row, antenna| slab.get(row * antennas + antenna).copied().unwrap_or_default();
            spectra.diagonal_sums(&Point::from_fn(rows, antennas, entry).packs, &mut of_slab);
            diagonal_sums.iter_mut().zip(&of_slab).for_each(|(sum, part)| *sum += part);
        }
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
