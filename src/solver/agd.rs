//! UM-AGD: steepest descent with Armijo backtracking. Despite the name, it has no momentum.

use super::backtracking::Backtracking;
use super::{Iterate, Solver, Step};
use crate::manifold::{Point, retract};
use crate::objective::Objective;

pub(crate) struct ArmijoDescent {
    /// t̄, from which every iteration starts.
    first_step: f64,
    alpha_scale: f64,
    backtracking: Backtracking,
    trial: Point,
    /// α and ∂f/∂α where the search began.
    alpha: (Option<f64>, f64),
}

impl ArmijoDescent {
    pub fn new(start: &Point, first_step: f64, alpha_scale: f64, backtracking: Backtracking) -> Self {
        Self { first_step, alpha_scale, backtracking, trial: start.clone(), alpha: (None, 0.0) }
    }
}

impl Solver for ArmijoDescent {
    /// Shrinks the step until f falls by at least σ·t·‖grad f‖².
    fn step(&mut self, objective: &mut Objective, at: &mut Iterate) -> Step {
        if !self.backtracking.is_under_way() {
            self.alpha = (objective.joint_alpha, objective.alpha_derivative());
        }
        let (alpha, in_alpha) = self.alpha;
        let slope = at.gradient.norm_squared() + self.alpha_scale * in_alpha * in_alpha;
        for length in self.backtracking.lengths(self.first_step) {
            retract(&at.point, &at.gradient, -length, &mut self.trial);
            objective.move_alpha(alpha, -length * self.alpha_scale * in_alpha);
            let value = objective.value(&self.trial);
            if self.backtracking.accepts(at.value.cost, value.cost, length * slope) {
                at.move_to(&mut self.trial, value, objective);
                return self.backtracking.found();
            }
        }
        // A shorter step would promise less than the cost can resolve.
        self.backtracking.not_found(f64::EPSILON * at.value.cost / slope)
    }
}
