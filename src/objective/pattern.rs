//! The pattern error e = Σ_θ (α·P̄ − p)², which sees X only through the diagonal sums r of XᴴX.

use std::sync::Arc;

use num_complex::Complex64;

use super::basis::{Basis, inner, powers};
use crate::analysis::beampattern::power_towards;
use crate::kernels::row_spectra::RowSpectra;
use crate::kernels::{Element, Lanes};
use crate::manifold::{Point, Tangent};

pub(crate) struct PatternTerm<V> {
    pub basis: Arc<Basis>,
    spectra: RowSpectra<V>,
    /// r at the point last evaluated.
    pub sums: Vec<Complex64>,
    /// The derivative in r of whatever cost is put on the pattern.
    pub slopes: Vec<Complex64>,
}

impl<V: Lanes> PatternTerm<V> {
    pub fn new(basis: Arc<Basis>, samples: usize) -> Self {
        let zeros = vec![Complex64::ZERO; basis.antennas()];
        Self {
            spectra: RowSpectra::new(samples, basis.antennas()),
            basis,
            sums: zeros.clone(),
            slopes: zeros,
        }
    }

    pub fn sum_diagonals(&mut self, point: &Point<V>) {
        self.spectra.diagonal_sums(&point.packs, &mut self.sums);
    }

    /// e at the best α, and how much more it is at `joint_alpha`.
    pub fn value(&mut self, point: &Point<V>, joint_alpha: Option<f64>) -> (f64, f64) {
        self.sum_diagonals(point);
        let best = self.best_alpha();
        self.basis.error_slopes(&self.sums, best, &mut self.slopes);
        // The residual is orthogonal to P̄, so its square equals its product with p.
        let error = (0.5 * inner(&self.sums, &self.slopes)).max(0.0);
        let Some(alpha) = joint_alpha else { return (error, 0.0) };
        for (slope, desired) in self.slopes.iter_mut().zip(&self.basis.desired) {
            *slope -= 2.0 * (alpha - best) * desired;
        }
        (error, self.basis.desired_energy * (alpha - best).powi(2))
    }

    pub fn best_alpha(&self) -> f64 {
        self.basis.best_alpha(&self.sums)
    }

    /// p towards the direction with exp(j·u) = `turn`.
    pub fn power_towards(&self, turn: Complex64) -> f64 {
        power_towards(&self.sums, turn)
    }

    /// Adds a cost whose derivative in p, towards that direction, is `derivative`.
    pub fn add_slope_towards(&mut self, turn: Complex64, derivative: f64) {
        self.slopes.iter_mut().zip(powers(derivative, turn.conj())).for_each(|(slope, part)| *slope += part);
    }

    pub fn add_gradient<E: Element<Lanes = V>>(&mut self, point: &Point<V>, gradient: &mut Tangent<E>) {
        self.spectra.add_gradient(&point.packs, &self.slopes, &mut gradient.0);
    }
}
