//! The 2ᵇ phases of a b-bit phase shifter: code k is the phase 2π·k/2ᵇ.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::waveform::Waveform;

#[derive(Clone, Copy)]
pub(crate) struct Alphabet {
    pub size: usize,
}

impl Alphabet {
    pub fn of_bits(bits: u32) -> Self {
        Self { size: 1 << bits }
    }

    pub fn phase(self, code: u8) -> f64 {
        TAU * f64::from(code) / self.size as f64
    }

    pub fn nearest_code(self, phase: f64) -> u8 {
        ((phase / TAU * self.size as f64).round() as i64).rem_euclid(self.size as i64) as u8
    }

    pub fn symbols(self) -> Vec<Complex64> {
        (0..self.size).map(|code| Complex64::cis(self.phase(code as u8))).collect()
    }

    pub fn round(self, waveform: &Waveform) -> Waveform {
        let symbols = self.symbols();
        let nearest = |x: &Complex64| symbols[usize::from(self.nearest_code(x.arg()))];
        Waveform::trusted(waveform.antennas(), waveform.values().iter().map(nearest).collect())
    }

    /// Each row's codes.
    pub fn codes(self, phases_rad: &[Vec<f64>]) -> Vec<Vec<u8>> {
        phases_rad.iter().map(|row| row.iter().map(|&phase| self.nearest_code(phase)).collect()).collect()
    }
}
