//! How many starts a design has, and which of them is kept. Neither depends on the number of cores.

use crate::design::{Design, Method, Parameter};
use crate::result::DesignResult;

/// Small designs end in local minima that differ, and further starts cost little. Large ones all end alike.
const MOST_ENTRIES_FOR_SEVERAL_STARTS: usize = 4096;
const SEVERAL_STARTS: usize = 4;

/// The number of random starts.
pub(crate) fn count(design: &Design) -> usize {
    let is_small = design.antennas * design.samples <= MOST_ENTRIES_FOR_SEVERAL_STARTS;
    // Annealing under ceilings takes seconds, and has its own way out of local minima.
    let is_slow = design.phase_bits.is_some() && !(design.nulls.is_empty() && design.notches.is_empty());
    let derived =
        if design.solver.method == Method::Auto && is_small && !is_slow { SEVERAL_STARTS } else { 1 };
    design.solver.get(&Parameter::STARTS).map_or(derived, |starts| starts as usize)
}

/// The objective that meets `stop.gap`.
pub(crate) fn target(design: &Design, floor: Option<f64>) -> Option<f64> {
    Some(floor? * (1.0 + design.stop.gap?))
}

/// How one start ended. Less is better, the requests first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Score {
    pub unmet_requests: usize,
    pub objective: f64,
}

impl Score {
    pub fn of(result: &DesignResult) -> Self {
        let unmet_requests = result.requests.iter().filter(|request| !request.met).count();
        Self { unmet_requests, objective: result.metrics.objective }
    }

    /// Whether later starts need not be run.
    pub fn ends_the_search(self, target: Option<f64>) -> bool {
        self.unmet_requests == 0 && target.is_some_and(|target| self.objective <= target)
    }
}

/// The first start that meets the target, or else the best.
pub(crate) fn best(scores: &[Score], target: Option<f64>) -> usize {
    let better = |best: usize, index: usize| if scores[index] < scores[best] { index } else { best };
    scores
        .iter()
        .position(|score| score.ends_the_search(target))
        .unwrap_or_else(|| (0..scores.len()).fold(0, better))
}
