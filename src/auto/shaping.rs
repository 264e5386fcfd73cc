//! `auto`'s first stage: L-BFGS in single precision, at a correlation weight light enough not to be stiff.
//!
//! Multipliers make up for the light weight, so the descent still heads for the heavy one's minimum.

use crate::kernels::Single;
use crate::manifold::Point;
use crate::objective::{Objective, Problem, Value};
use crate::solver::backtracking::Backtracking;
use crate::solver::lbfgs::Lbfgs;
use crate::solver::plateau::Plateau;
use crate::solver::{Iterate, Solver, Step};

const STEPS_BETWEEN_MULTIPLIERS: f64 = 25.0;
/// Far above the floor, progress is weighed against the distance left, up to this share of the objective.
const WIDEST_EXCESS: f64 = 3e-3;
const EXCESS_WEIGHT: f64 = 1e4;

pub(super) struct Shaping {
    objective: Objective<Single>,
    at: Iterate<Single>,
    solver: Lbfgs<Single>,
    /// The w² whose minimum is sought: infinite, to end with no correlation.
    target_weight_squared: f64,
    plateau: Plateau,
    steps: u64,
    is_stalled: bool,
}

impl Shaping {
    pub fn new(
        problem: &Problem,
        start: &Point,
        light_weight: f64,
        target_weight_squared: f64,
        memory: usize,
    ) -> Self {
        let mut objective = Objective::new(problem);
        objective.weight_squared = light_weight * light_weight;
        let at = Iterate::new(start.converted(), &mut objective);
        Self {
            solver: Lbfgs::new(&at.point, memory, Backtracking::default()),
            plateau: Plateau::new(f64::MAX),
            objective,
            at,
            target_weight_squared,
            steps: 0,
            is_stalled: false,
        }
    }

    /// `floor` is given where a run may end sooner for being far above it.
    pub fn step(&mut self, tolerance: f64, floor: Option<f64>) -> Step {
        let step = self.solver.step(&mut self.objective, &mut self.at);
        self.is_stalled = step == Step::Stalled;
        if step == Step::Iterated {
            self.steps += 1;
            if self.steps.is_multiple_of(STEPS_BETWEEN_MULTIPLIERS as u64) {
                self.objective.update_multipliers(self.target_weight_squared);
                self.at.refresh(&mut self.objective);
            }
            let forecast = self.forecast();
            let excess = floor.map_or(0.0, |floor| (1.0 - floor / forecast).clamp(0.0, WIDEST_EXCESS));
            self.plateau.record(forecast, tolerance * (1.0 + EXCESS_WEIGHT * excess));
        }
        step
    }

    /// The objective to expect once the correlation is removed, to first order.
    pub fn forecast(&self) -> f64 {
        let Value { pattern_error, correlation_energy, .. } = self.at.value;
        let removal = self.objective.correlation.as_ref().map_or(0.0, |term| term.removal_cost());
        pattern_error + self.objective.weight_squared * (2.0 * removal).max(correlation_energy)
    }

    pub fn is_finished(&self) -> bool {
        self.is_stalled || self.plateau.is_reached()
    }

    pub fn value(&self) -> Value {
        self.at.value
    }

    pub fn gradients(&self) -> f64 {
        self.objective.gradients
    }

    pub fn point(&self) -> Point {
        self.at.point.converted()
    }
}
