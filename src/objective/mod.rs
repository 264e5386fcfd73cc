//! f = e + w²·P and its gradient. Everything is planned once, so an evaluation allocates nothing.

pub(crate) mod basis;
pub(crate) mod correlation;
pub(crate) mod notches;
pub(crate) mod nulls;
pub(crate) mod pattern;
mod pressure;
pub(crate) mod sampled;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::design::Design;
use crate::kernels::{Double, Element, Lanes};
use crate::manifold::{Point, Tangent};
use basis::Basis;
use correlation::CorrelationTerm;
use notches::NotchTerm;
use nulls::NullTerm;
use pattern::PatternTerm;

/// The share of the pattern's stiffness at which correlation was found to converge best.
const BALANCE: f64 = 0.1;

/// A design with the sums over its grid, which every objective made from it shares.
#[derive(Clone)]
pub(crate) struct Problem {
    pub design: Arc<Design>,
    pub basis: Arc<Basis>,
}

impl Problem {
    pub fn new(design: &Design) -> Self {
        Self { basis: Arc::new(Basis::new(design)), design: Arc::new(design.clone()) }
    }

    /// w².
    pub fn weight_squared(&self) -> f64 {
        self.design.correlation_weight.powi(2)
    }

    /// The design's own f, whatever weight or penalties the value was reached with.
    pub fn stated(&self, value: &Value) -> f64 {
        value.pattern_error + self.weight_squared() * value.correlation_energy
    }

    /// An objective this small is lost in the rounding of Σ p², which is about |Θ|·(N·M)² or more.
    pub fn negligible(&self) -> f64 {
        1e-12 * self.basis.angles() * ((self.design.samples * self.design.antennas) as f64).powi(2)
    }

    /// The w² at which correlation is about as stiff as the pattern, so that neither holds the other back.
    ///
    /// With signal power p, one lag curves f by about w²·M·p. One resolution cell of the pattern
    /// holds about |Θ|/M angles, and curves it by about that many times M·p.
    pub fn balanced_weight_squared(&self) -> f64 {
        BALANCE * self.basis.angles() / self.design.antennas as f64
    }

    pub fn probe_phase_steps(&self) -> Vec<f64> {
        self.design.probes_deg.iter().map(|&angle| self.design.phase_step(angle)).collect()
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Value {
    /// e, at the best α.
    pub pattern_error: f64,
    /// P.
    pub correlation_energy: f64,
    /// What the solver lowers: f at the weight and the α in force, with any penalties.
    pub cost: f64,
}

pub(crate) struct Objective<V = Double> {
    pub pattern: PatternTerm<V>,
    /// Absent when the design has no probes.
    pub correlation: Option<CorrelationTerm<V>>,
    /// Absent unless a solver that honours them adds them.
    pub nulls: Option<NullTerm>,
    pub notches: Option<NotchTerm<V>>,
    pub weight_squared: f64,
    /// α where a solver steps it; otherwise it takes its closed form at every point.
    pub joint_alpha: Option<f64>,
    /// The work done so far, in full gradients.
    pub gradients: f64,
}

impl<V: Lanes> Objective<V> {
    pub fn new(problem: &Problem) -> Self {
        Self::with_shape(problem, problem.design.samples, problem.design.max_lag)
    }

    /// The same cost for a matrix with another number of rows.
    pub fn with_shape(problem: &Problem, samples: usize, max_lag: usize) -> Self {
        let (probes, antennas) = (problem.probe_phase_steps(), problem.design.antennas);
        Self {
            pattern: PatternTerm::new(problem.basis.clone(), samples),
            correlation: (!probes.is_empty())
                .then(|| CorrelationTerm::new(samples, antennas, &probes, max_lag)),
            weight_squared: problem.weight_squared(),
            nulls: None,
            notches: None,
            joint_alpha: None,
            gradients: 0.0,
        }
    }

    pub fn value(&mut self, point: &Point<V>) -> Value {
        let (pattern_error, alpha_excess) = self.pattern.value(point, self.joint_alpha);
        let (correlation_energy, shifted) =
            self.correlation.as_mut().map_or((0.0, 0.0), |term| term.value(point));
        let penalties = self.nulls.as_ref().map_or(0.0, |term| term.value(&mut self.pattern))
            + self.notches.as_mut().map_or(0.0, |term| term.value(point));
        let cost = pattern_error + alpha_excess + self.weight_squared * shifted + penalties;
        Value { pattern_error, correlation_energy, cost }
    }

    /// The gradient at `point`, which must be the point last given to [`Self::value`].
    pub fn gradient<E: Element<Lanes = V>>(&mut self, point: &Point<V>, gradient: &mut Tangent<E>) {
        gradient.clear();
        self.pattern.add_gradient(point, gradient);
        self.add_correlation_gradient(point, gradient);
        if let Some(term) = &mut self.notches {
            term.add_gradient(point, gradient);
        }
        self.gradients += 1.0;
    }

    pub fn add_correlation_gradient<E: Element<Lanes = V>>(
        &mut self,
        point: &Point<V>,
        gradient: &mut Tangent<E>,
    ) {
        if let Some(term) = &mut self.correlation {
            term.add_gradient(point, self.weight_squared, gradient);
        }
    }

    /// The gradient, and beside it the share that the correlation has in it.
    pub fn split_gradient(&mut self, point: &Point<V>, correlation: &mut Tangent<V>, whole: &mut Tangent<V>) {
        correlation.clear();
        self.add_correlation_gradient(point, correlation);
        whole.assign(1.0, correlation);
        self.pattern.add_gradient(point, whole);
        self.gradients += 1.0;
    }

    /// α at the point last evaluated.
    pub fn alpha(&self) -> f64 {
        self.joint_alpha.unwrap_or_else(|| self.pattern.best_alpha())
    }

    /// Sets a joint α to `from` plus `change`.
    pub fn move_alpha(&mut self, from: Option<f64>, change: f64) {
        self.joint_alpha = from.map(|alpha| self.bounded_alpha(alpha + change));
    }

    /// The phases cannot run away under too long a step, but α can. This keeps it finite.
    pub fn bounded_alpha(&self, alpha: f64) -> f64 {
        let largest = 1e15 / self.pattern.basis.desired_energy.sqrt();
        alpha.clamp(-largest, largest)
    }

    /// ∂f/∂α at the point last evaluated; 0 where α takes its closed form.
    pub fn alpha_derivative(&self) -> f64 {
        2.0 * self.pattern.basis.desired_energy * (self.alpha() - self.pattern.best_alpha())
    }

    /// One step of the method of multipliers, at the point last evaluated. Repeated between descents,
    /// it leads this objective's light weight to the minimum of the heavier `target_weight_squared`.
    pub fn update_multipliers(&mut self, target_weight_squared: f64) {
        if let Some(term) = &mut self.correlation
            && self.weight_squared < target_weight_squared
        {
            term.update_shifts(1.0 - self.weight_squared / target_weight_squared);
        }
    }
}
