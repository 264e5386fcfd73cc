//! c(i,j,τ) = Σₙ conj(sᵢ[n])·sⱼ[n+τ] between the signals towards the probes.

use num_complex::Complex64;

use super::fourier::Fourier;
use crate::design::Design;
use crate::waveform::Waveform;

/// Levels are reported no lower than this, since 0 has no decibels.
pub(crate) const LOWEST_DB: f64 = -400.0;

/// 20·log₁₀ of an amplitude ratio.
pub(crate) fn decibels(level: f64) -> f64 {
    (20.0 * level.log10()).max(LOWEST_DB)
}

pub(crate) struct Correlations {
    fourier: Fourier,
    max_lag: usize,
    spectra: Vec<Vec<Complex64>>,
    energies: Vec<f64>,
}

impl Correlations {
    /// Prepares lags 0 to `max_lag` for the design's probes.
    pub fn towards_probes(design: &Design, waveform: &Waveform, max_lag: usize) -> Self {
        let signals: Vec<_> =
            design.probes_deg.iter().map(|&angle| waveform.signal(&design.steering(angle))).collect();
        let fourier = Fourier::at_least(waveform.samples() + max_lag);
        let energies = signals.iter().map(|signal| signal.iter().map(Complex64::norm_sqr).sum()).collect();
        let spectra = signals.into_iter().map(|signal| fourier.spectrum(signal)).collect();
        Self { fourier, max_lag, spectra, energies }
    }

    /// Every ordered pair of probes.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let count = self.spectra.len();
        (0..count).flat_map(move |i| (0..count).map(move |j| (i, j)))
    }

    /// c(i,j,τ) for τ from 0.
    pub fn between(&self, i: usize, j: usize) -> Vec<Complex64> {
        let cross = self.spectra[i].iter().zip(&self.spectra[j]).map(|(a, b)| a.conj() * b);
        let mut lags = self.fourier.signal(cross);
        lags.truncate(self.max_lag + 1);
        lags
    }

    /// |c| / max(c(i,i,0), c(j,j,0)), and 0 between two silent probes.
    pub fn level(&self, i: usize, j: usize, correlation: Complex64) -> f64 {
        let reference = self.energies[i].max(self.energies[j]);
        if reference > 0.0 { correlation.norm_sqr().sqrt() / reference } else { 0.0 }
    }
}
