//! Tells when a descent has stopped paying.

/// Progress is judged over at least this many iterations, since single ones are erratic.
const SHORTEST_WINDOW: u64 = 20;

pub(crate) struct Plateau {
    iterations: u64,
    window_began: u64,
    best: f64,
    best_before: f64,
    reached: bool,
}

impl Plateau {
    pub fn new(cost: f64) -> Self {
        Self { iterations: 0, window_began: 0, best: cost, best_before: cost, reached: false }
    }

    /// The plateau is reached when, over the last tenth of the descent, the best cost has fallen by no more
    /// than `tolerance` of itself an iteration.
    pub fn record(&mut self, cost: f64, tolerance: f64) {
        self.iterations += 1;
        self.best = self.best.min(cost);
        let window = self.iterations - self.window_began;
        if window >= SHORTEST_WINDOW.max(self.iterations / 10) {
            self.window_began = self.iterations;
            let fall = std::mem::replace(&mut self.best_before, self.best) - self.best;
            self.reached = fall <= tolerance * window as f64 * self.best;
        }
    }

    pub fn is_reached(&self) -> bool {
        self.reached
    }
}
