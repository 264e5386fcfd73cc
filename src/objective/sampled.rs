//! The sampled terms of UM-SVRG: fᵢ = |Θ|·e_θ + (D+1)·w²·P_τ, whose mean over θ and τ is f.

use num_complex::Complex64;

use super::{Objective, Problem};
use crate::kernels::steering::Steering;
use crate::kernels::{Double, Lanes, Pack};
use crate::manifold::{Point, Tangent};
use crate::random::Random;

/// Up to this many angles, steering to each is cheaper than transforming the rows.
const MOST_STEERED_ANGLES: usize = 4;

/// A few angles and as many lags.
pub(crate) struct Batch {
    /// u and P̄ at every grid angle.
    grid: Vec<(f64, f64)>,
    phase_steps: Vec<f64>,
    levels: Vec<f64>,
    /// (D+1)·w² times the share of the batch that each lag has.
    lag_weights: Vec<f64>,
    weight_squared: f64,
    steered: Option<(Steering<Double>, Vec<Pack<Double>>)>,
}

impl Batch {
    pub fn new(problem: &Problem, size: usize) -> Self {
        let design = &problem.design;
        let phase_steps = vec![0.0; size];
        let signals = || vec![Pack::zero(); design.samples.div_ceil(Double::COUNT) * size];
        Self {
            grid: design
                .grid_deg()
                .into_iter()
                .map(|at| (design.phase_step(at), design.desired_at(at)))
                .collect(),
            steered: (size <= MOST_STEERED_ANGLES)
                .then(|| (Steering::new(design.antennas, &phase_steps), signals())),
            levels: phase_steps.clone(),
            phase_steps,
            lag_weights: vec![0.0; design.max_lag + 1],
            weight_squared: problem.weight_squared(),
        }
    }

    /// The batch's share of a full gradient, at D+1 samples to one.
    pub fn work(&self) -> f64 {
        self.levels.len() as f64 / self.lag_weights.len() as f64
    }

    /// Draws one angle and one lag from each of `size` equal parts of their ranges: still uniform, but less noisy.
    pub fn draw(&mut self, random: &mut Random) {
        let (size, angles, lags) = (self.levels.len() as f64, self.grid.len(), self.lag_weights.len());
        self.choose(|part| {
            let mut pick = |count: usize| {
                (((part as f64 + random.uniform()) / size * count as f64) as usize).min(count - 1)
            };
            (pick(angles), pick(lags))
        });
    }

    /// Sets each sample's index in the grid, and its lag.
    pub fn choose(&mut self, mut sample: impl FnMut(usize) -> (usize, usize)) {
        let lag_weight = self.weight_squared / self.work();
        self.lag_weights.fill(0.0);
        for part in 0..self.levels.len() {
            let (angle, lag) = sample(part);
            (self.phase_steps[part], self.levels[part]) = self.grid[angle];
            self.lag_weights[lag] += lag_weight;
        }
        if let Some((steering, _)) = &mut self.steered {
            steering.aim(&self.phase_steps);
        }
    }

    /// Makes `point` the one at which `objective` gives sampled gradients, as evaluating it there also does.
    pub fn visit(&self, objective: &mut Objective, point: &Point) {
        if self.steered.is_none() {
            objective.pattern.sum_diagonals(point);
        }
        if let Some(term) = &mut objective.correlation {
            term.value(point);
        }
    }

    /// The batch's mean grad fᵢ at the point last visited. Returns its mean ∂fᵢ/∂α.
    pub fn gradient(
        &mut self,
        objective: &mut Objective,
        point: &Point,
        alpha: f64,
        gradient: &mut Tangent,
    ) -> f64 {
        let size = self.levels.len();
        let (angle_weight, mut in_alpha) = (self.grid.len() as f64 / size as f64, 0.0);
        let mut in_power = |power: f64, level: f64| {
            let derivative = 2.0 * angle_weight * (power - alpha * level);
            in_alpha -= derivative * level;
            derivative
        };
        gradient.clear();
        if let Some((steering, signals)) = &mut self.steered {
            steering.signals(&point.packs, signals);
            for (part, &level) in self.levels.iter().enumerate() {
                let power = signals[part..].iter().step_by(size).map(|s| s.norm_squared().sum()).sum();
                let factor = Lanes::splat(2.0 * in_power(power, level));
                signals[part..].iter_mut().step_by(size).for_each(|s| *s = s.scaled(factor));
            }
            steering.add_gradient(&point.packs, signals, &mut gradient.0);
        } else {
            let pattern = &mut objective.pattern;
            pattern.slopes.fill(Complex64::ZERO);
            for (&step, &level) in self.phase_steps.iter().zip(&self.levels) {
                let turn = Complex64::cis(step);
                pattern.add_slope_towards(turn, in_power(pattern.power_towards(turn), level));
            }
            pattern.add_gradient(point, gradient);
        }
        if let Some(term) = &mut objective.correlation {
            term.add_gradient_by_lag(point, &self.lag_weights, gradient);
        }
        in_alpha
    }
}
