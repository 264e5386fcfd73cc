//! The geometry that a design implies: its angles, its steering vectors and its desired pattern.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::{Beam, Design};

pub(super) const EDGE_TOLERANCE_DEG: f64 = 1e-9;

impl Beam {
    pub fn holds(&self, angle_deg: f64) -> bool {
        (angle_deg - self.center_deg).abs() <= self.width_deg / 2.0 + EDGE_TOLERANCE_DEG
    }
}

impl Design {
    /// Θ: the multiples of the step strictly inside ±90°, ascending.
    pub(crate) fn grid_deg(&self) -> Vec<f64> {
        let last = (90.0 / self.grid_step_deg - EDGE_TOLERANCE_DEG).ceil() as i32 - 1;
        (-last..=last).map(|index| f64::from(index) * self.grid_step_deg).collect()
    }

    /// P̄ on the grid.
    pub(crate) fn desired_pattern(&self) -> Vec<f64> {
        self.grid_deg().into_iter().map(|angle| self.desired_at(angle)).collect()
    }

    /// P̄(θ): the largest level that a beam or the table asks for.
    pub(crate) fn desired_at(&self, angle_deg: f64) -> f64 {
        let levels = self.beams.iter().filter(|beam| beam.holds(angle_deg)).map(|beam| beam.level);
        levels.fold(self.tabulated_at(angle_deg), f64::max)
    }

    fn tabulated_at(&self, angle_deg: f64) -> f64 {
        let next = self.pattern.partition_point(|point| point.angle_deg < angle_deg - EDGE_TOLERANCE_DEG);
        match (next.checked_sub(1).map(|index| self.pattern[index]), self.pattern.get(next)) {
            (_, Some(after)) if after.angle_deg <= angle_deg + EDGE_TOLERANCE_DEG => after.level,
            (Some(before), Some(after)) => {
                let share = (angle_deg - before.angle_deg) / (after.angle_deg - before.angle_deg);
                before.level + share * (after.level - before.level)
            }
            _ => 0.0,
        }
    }

    /// u = 2π·d·sin θ: the phase from one antenna to the next, towards θ.
    pub(crate) fn phase_step(&self, angle_deg: f64) -> f64 {
        TAU * self.spacing * angle_deg.to_radians().sin()
    }

    /// a(θ)ₘ = exp(+j·m·u).
    pub(crate) fn steering(&self, angle_deg: f64) -> Vec<Complex64> {
        let step = self.phase_step(angle_deg);
        (0..self.antennas).map(|antenna| Complex64::cis(antenna as f64 * step)).collect()
    }
}
