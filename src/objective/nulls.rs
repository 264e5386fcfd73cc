//! The penalty of the nulls: μ·Σ (√p − ceiling + shift)₊² over directions that sample each null finely.
//!
//! In amplitude the penalty is as firm at 60 dB as at 20 dB; in power it would flatten out with depth.

use num_complex::Complex64;

use super::Problem;
use super::pattern::PatternTerm;
use super::pressure::Pressure;
use crate::kernels::Lanes;

/// Directions in one resolution cell of the array.
const DENSITY: usize = 12;
/// The first weight, as a multiple of how sharply the pattern error curves in one cell.
const NULL_FIRMNESS: f64 = 3.0;

struct SampledNull {
    pressure: Pressure,
    ceiling: f64,
    /// exp(j·u), and the shift there.
    directions: Vec<(Complex64, f64)>,
}

pub(crate) struct NullTerm {
    nulls: Vec<SampledNull>,
    /// Keeps √p differentiable where p is 0 to rounding.
    least_power: f64,
}

impl NullTerm {
    pub fn new(problem: &Problem) -> Self {
        let design = &problem.design;
        // The pattern's mean over u; its peak is not known yet.
        let power = (design.samples * design.antennas) as f64;
        let stiffness = power * (problem.basis.angles() / design.antennas as f64);
        let sampled = design.nulls.iter().map(|null| {
            let steps = null.phase_steps(design, DENSITY);
            let pressure =
                Pressure::new(NULL_FIRMNESS * stiffness / steps.len().min(DENSITY) as f64, null.depth_db);
            let directions = steps.into_iter().map(|step| (Complex64::cis(step), 0.0)).collect();
            SampledNull { ceiling: pressure.ceiling(power), pressure, directions }
        });
        Self { nulls: sampled.collect(), least_power: 1e-14 * power }
    }

    /// The penalty on the pattern just evaluated, whose slopes it adds to.
    pub fn value<V: Lanes>(&self, pattern: &mut PatternTerm<V>) -> f64 {
        let mut penalty = 0.0;
        for SampledNull { pressure, ceiling, directions } in &self.nulls {
            for &(turn, shift) in directions {
                let amplitude = (pattern.power_towards(turn) + self.least_power).sqrt();
                let excess = amplitude - ceiling + shift;
                if excess > 0.0 {
                    penalty += pressure.weight * excess * excess;
                    pattern.add_slope_towards(turn, pressure.weight * excess / amplitude);
                }
            }
        }
        penalty
    }

    /// One step of the method of multipliers, given the pattern's peak and each null's true depth.
    pub fn update<V: Lanes>(
        &mut self,
        pattern: &PatternTerm<V>,
        peak: f64,
        achieved_db: impl Iterator<Item = f64>,
    ) {
        for (null, achieved_db) in self.nulls.iter_mut().zip(achieved_db) {
            let power = |turn: Complex64| pattern.power_towards(turn) + self.least_power;
            let highest = null.directions.iter().map(|&(turn, _)| power(turn)).fold(0.0, f64::max);
            let keep = null.pressure.adapt(10.0 * (peak / highest).log10(), achieved_db);
            null.ceiling = null.pressure.ceiling(peak);
            for (turn, shift) in &mut null.directions {
                *shift = keep * (power(*turn).sqrt() - null.ceiling + *shift).max(0.0);
            }
        }
    }
}
