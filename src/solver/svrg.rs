//! UM-SVRG: stochastic steps, whose noise a stored full gradient cancels. An iteration is one outer loop.

use super::curvature::Curvature;
use super::{Iterate, Solver, Step};
use crate::manifold::{Point, Tangent, retract, transport};
use crate::objective::sampled::Batch;
use crate::objective::{Objective, Problem};
use crate::random::Random;

#[derive(Clone, Copy)]
pub(crate) struct Schedule {
    /// t₀.
    pub first_step: f64,
    /// Where t₀ is derived: the curvature that it suits, and the longest step that f itself allows.
    pub headroom: Option<(Curvature, f64)>,
    /// λ.
    pub decay: f64,
    /// m.
    pub inner_steps: u64,
    pub batch_size: usize,
    pub alpha_scale: f64,
}

impl Schedule {
    /// t₀ / (1 + t₀·λ·⌊k/m⌋). A derived t₀ suits the formed beams, and is lengthened while they are weak.
    fn step(&self, outer_loops: u64, anchor: &Objective) -> f64 {
        let first = match (self.headroom, &anchor.correlation) {
            (Some((curvature, longest)), Some(term)) => {
                longest.min(self.first_step * curvature.slack_at(term.strongest_signal()))
            }
            _ => self.first_step,
        };
        first / (1.0 + first * self.decay * outer_loops as f64)
    }
}

pub(crate) struct VarianceReduced {
    schedule: Schedule,
    random: Random,
    batch: Batch,
    /// k, the inner steps so far.
    steps: u64,
    /// The inner loop's X and α, and an objective of their own. The anchor X̃ is the driver's iterate.
    point: Point,
    alpha: f64,
    moving: Objective,
    trial: Point,
    direction: Tangent,
    correction: Tangent,
}

impl VarianceReduced {
    pub fn new(problem: &Problem, start: &Point, schedule: Schedule, random: Random) -> Self {
        Self {
            schedule,
            random,
            batch: Batch::new(problem, schedule.batch_size),
            steps: 0,
            point: start.clone(),
            alpha: 0.0,
            moving: Objective::new(problem),
            trial: start.clone(),
            direction: Tangent::zero_at(start),
            correction: Tangent::zero_at(start),
        }
    }
}

impl Solver for VarianceReduced {
    /// One inner step, along ς = grad fᵢ(X) − T(grad fᵢ(X̃) − grad f(X̃)).
    fn step(&mut self, objective: &mut Objective, anchor: &mut Iterate) -> Step {
        let Schedule { inner_steps, alpha_scale, .. } = self.schedule;
        let anchor_alpha = objective.alpha();
        if self.steps.is_multiple_of(inner_steps) {
            self.point.copy_from(&anchor.point);
            self.alpha = anchor_alpha;
        }
        let length = self.schedule.step(self.steps / inner_steps, objective);

        self.batch.draw(&mut self.random);
        self.batch.visit(&mut self.moving, &self.point);
        let here = self.batch.gradient(&mut self.moving, &self.point, self.alpha, &mut self.direction);
        let there = self.batch.gradient(objective, &anchor.point, anchor_alpha, &mut self.correction);
        self.correction.add(-1.0, &anchor.gradient);
        transport(&anchor.point, &self.point, &mut self.correction);
        self.direction.add(-1.0, &self.correction);

        retract(&self.point, &self.direction, -length, &mut self.trial);
        std::mem::swap(&mut self.point, &mut self.trial);
        if objective.joint_alpha.is_some() {
            let in_alpha = here - (there - objective.alpha_derivative());
            self.alpha = objective.bounded_alpha(self.alpha - length * alpha_scale * in_alpha);
        }
        objective.gradients += self.batch.work();

        self.steps += 1;
        if !self.steps.is_multiple_of(inner_steps) {
            return Step::Unfinished;
        }
        objective.joint_alpha = objective.joint_alpha.and(Some(self.alpha));
        let value = objective.value(&self.point);
        anchor.move_to(&mut self.point, value, objective);
        Step::Iterated
    }
}
