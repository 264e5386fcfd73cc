//! c(i,j,τ) = Σₙ conj(sᵢ[n])·sⱼ[n+τ] between the signals towards the probes.

use std::f64::consts::TAU;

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

/// 10·log₁₀ of a power ratio, where nothing over nothing counts as nothing.
pub(crate) fn power_decibels(power: f64, reference: f64) -> f64 {
    if reference > 0.0 { (10.0 * (power / reference).log10()).max(LOWEST_DB) } else { LOWEST_DB }
}

/// Σ |s[n]|².
pub(crate) fn energy(signal: &[Complex64]) -> f64 {
    signal.iter().map(Complex64::norm_sqr).sum()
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
        let energies = signals.iter().map(|signal| energy(signal)).collect();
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
        let mut lags = self.circular(i, &self.spectra[j]);
        lags.truncate(self.max_lag + 1);
        lags
    }

    /// The levels of c(i,j,τ) for τ from −`max_lag` to `max_lag`.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn two_sided_levels(&self, i: usize, j: usize) -> Vec<f64> {
        self.echo_levels(i, j, &self.spectra[j])
    }

    /// The spectrum of a signal that returns with a Doppler shift, in cycles a sample.
    pub fn echo(&self, signal: &[Complex64], doppler: f64) -> Vec<Complex64> {
        let shifted = signal.iter().enumerate().map(|(n, s)| s * Complex64::cis(TAU * doppler * n as f64));
        self.fourier.spectrum(shifted)
    }

    /// As `two_sided_levels`, with an [`Self::echo`] in the place of probe `j`'s signal.
    pub fn echo_levels(&self, i: usize, j: usize, echo: &[Complex64]) -> Vec<f64> {
        let lags = self.circular(i, echo);
        let (negative, positive) = (&lags[lags.len() - self.max_lag..], &lags[..=self.max_lag]);
        negative.iter().chain(positive).map(|&correlation| self.level(i, j, correlation)).collect()
    }

    fn circular(&self, i: usize, spectrum: &[Complex64]) -> Vec<Complex64> {
        self.fourier.signal(self.spectra[i].iter().zip(spectrum).map(|(a, b)| a.conj() * b))
    }

    /// |c| / max(c(i,i,0), c(j,j,0)), and 0 between two silent probes.
    pub fn level(&self, i: usize, j: usize, correlation: Complex64) -> f64 {
        let reference = self.energies[i].max(self.energies[j]);
        if reference > 0.0 { correlation.norm_sqr().sqrt() / reference } else { 0.0 }
    }
}
