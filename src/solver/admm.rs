//! Consensus-ADMM and consensus-ADMM-AGD, reconstructed: the paper names them, but does not state them.
//!
//! Each lag n has a copy Φₙ of the phases and a multiplier Λₙ. Their updates are linear with the same
//! coefficients for every lag, and the consensus Φ needs only their means. Keeping the means gives the same
//! iterates as keeping all 2·(D+1) matrices, which for the large case would take 539 MB.

use super::{Iterate, Solver, Step};
use crate::manifold::{Point, Tangent, exponential};
use crate::objective::Objective;

#[derive(Clone, Copy)]
pub(crate) struct Constants {
    /// L.
    pub lipschitz: f64,
    /// Lₙ.
    pub lag_lipschitz: f64,
    /// ρ.
    pub penalty: f64,
    /// D + 1.
    pub lags: f64,
    pub extrapolate: bool,
}

pub(crate) struct ConsensusAdmm {
    constants: Constants,
    iterations: f64,
    /// The mean of Λₙ.
    multiplier: Tangent,
    /// The mean of Φₙ − Φ, as the next consensus sees it and before it was extrapolated.
    copy: Tangent,
    plain_copy: Tangent,
    /// Σₙ ∇fₙ(Φ).
    lag_gradient: Tangent,
    change: Tangent,
    trial: Point,
}

impl ConsensusAdmm {
    pub fn new(constants: Constants, objective: &mut Objective, at: &Iterate) -> Self {
        let zero = Tangent::zero_at(&at.point);
        let mut lag_gradient = zero.clone();
        objective.add_correlation_gradient(&at.point, &mut lag_gradient);
        Self {
            constants,
            iterations: 0.0,
            multiplier: zero.clone(),
            copy: zero.clone(),
            plain_copy: zero.clone(),
            lag_gradient,
            change: zero,
            trial: at.point.clone(),
        }
    }
}

impl Solver for ConsensusAdmm {
    fn step(&mut self, objective: &mut Objective, at: &mut Iterate) -> Step {
        let Constants { lipschitz, lag_lipschitz, penalty, lags, extrapolate } = self.constants;
        self.iterations += 1.0;

        // Φ ← [L·Φ − ∇e(Φ) + Σ(Λₙ + ρ·Φₙ)] / (L + (D+1)·ρ), as a change of Φ.
        let share = 1.0 / (lipschitz + lags * penalty);
        self.change.assign(share, &self.lag_gradient);
        self.change.add(-share, &at.gradient);
        self.change.add(share * lags, &self.multiplier);
        self.change.add(share * lags * penalty, &self.copy);
        exponential(&at.point, &self.change, 1.0, &mut self.trial);
        std::mem::swap(&mut at.point, &mut self.trial);
        at.value = objective.value(&at.point);
        objective.split_gradient(&at.point, &mut self.lag_gradient, &mut at.gradient);

        // Φₙ ← Φ − (∇fₙ(Φ) + Λₙ) / (ρ + Lₙ), and Λₙ ← Λₙ + ρ·(Φₙ − Φ).
        self.copy.assign(-1.0 / (penalty + lag_lipschitz), &self.multiplier);
        self.copy.add(-1.0 / (lags * (penalty + lag_lipschitz)), &self.lag_gradient);
        self.multiplier.add(penalty, &self.copy);

        if extrapolate {
            // Φₙ has moved by the change of Φ, and by the change of its distance from Φ.
            self.change.add(1.0, &self.copy);
            self.change.add(-1.0, &self.plain_copy);
            self.plain_copy.assign(1.0, &self.copy);
            self.copy.add((self.iterations - 1.0) / (self.iterations + 2.0), &self.change);
        }
        Step::Iterated
    }
}
