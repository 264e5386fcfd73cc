//! The lengths t̄, t̄·β, t̄·β², … that a line search tries, handed out a few at a time.

use super::Step;

/// Keeps one call of a solver short, however many trials its line search needs.
const TRIALS_IN_A_CALL: usize = 6;

pub(crate) const SHRINK: f64 = 0.5;
pub(crate) const SUFFICIENT_DECREASE: f64 = 1e-4;

pub(crate) struct Backtracking {
    /// β.
    shrink: f64,
    /// σ.
    sufficient_decrease: f64,
    /// The next length of a search that is under way.
    next: Option<f64>,
}

impl Backtracking {
    pub fn new(shrink: f64, sufficient_decrease: f64) -> Self {
        Self { shrink, sufficient_decrease, next: None }
    }

    pub fn is_under_way(&self) -> bool {
        self.next.is_some()
    }

    /// This call's lengths: from `first`, or from where the last call left off.
    pub fn lengths(&mut self, first: f64) -> [f64; TRIALS_IN_A_CALL] {
        let next = self.next.get_or_insert(first);
        std::array::from_fn(|_| std::mem::replace(next, *next * self.shrink))
    }

    /// Armijo's condition: the cost fell by at least σ times the fall that the gradient predicts.
    pub fn accepts(&self, before: f64, after: f64, predicted_fall: f64) -> bool {
        after < before && after <= before - self.sufficient_decrease * predicted_fall
    }

    pub fn found(&mut self) -> Step {
        self.next = None;
        Step::Iterated
    }

    /// Goes on in the next call, unless the lengths have fallen to `shortest`.
    pub fn not_found(&mut self, shortest: f64) -> Step {
        self.next = self.next.filter(|&next| next > shortest);
        if self.next.is_some() { Step::Unfinished } else { Step::Stalled }
    }
}

impl Default for Backtracking {
    fn default() -> Self {
        Self::new(SHRINK, SUFFICIENT_DECREASE)
    }
}
