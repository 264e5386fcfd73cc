//! Runs of one method on a reference case, through the public API.

use std::time::Instant;

use phasewright::{Design, DesignResult, Error, Method, Progress, Run};
use serde_json::{Value, json};

#[derive(Clone, Copy)]
pub struct Case {
    pub name: &'static str,
    file: &'static str,
    pub seeds: u32,
}

pub const NORMAL: Case =
    Case { name: "normal", file: include_str!("../../examples/designs/normal.json"), seeds: 5 };
pub const LARGE: Case =
    Case { name: "large", file: include_str!("../../examples/designs/large.json"), seeds: 1 };

pub struct Finished {
    pub history: Vec<Progress>,
    pub result: DesignResult,
}

impl Finished {
    pub fn last(&self) -> Progress {
        self.history[self.history.len() - 1]
    }

    /// The least gap seen within so many gradients.
    pub fn gap_within(&self, gradients: f64) -> f64 {
        let within = self.history.iter().filter(|progress| progress.gradients <= gradients);
        within.filter_map(|progress| progress.gap).fold(f64::INFINITY, f64::min)
    }
}

/// The runs of every seed.
pub struct Runs(pub Vec<Finished>);

impl Runs {
    pub fn median(&self, figure: impl Fn(&Finished) -> f64) -> f64 {
        let mut figures: Vec<_> = self.0.iter().map(figure).collect();
        figures.sort_by(f64::total_cmp);
        figures[figures.len() / 2]
    }
}

impl Case {
    /// With default stopping, but no time limit, so that the outcome does not depend on the machine.
    pub fn converge(self, method: Method) -> Result<Runs, Error> {
        self.run(json!({ "method": method }), json!({ "max_seconds": 1e7 }), |_| false)
    }

    /// Goes on past any plateau that still falls at all.
    pub fn until(self, solver: Value, is_enough: impl Fn(&Progress) -> bool) -> Result<Runs, Error> {
        self.run(solver, json!({ "max_seconds": 1e7, "max_iterations": 200_000, "tolerance": 0 }), is_enough)
    }

    fn run(
        self,
        mut solver: Value,
        stop: Value,
        is_enough: impl Fn(&Progress) -> bool,
    ) -> Result<Runs, Error> {
        let mut file: Value = serde_json::from_str(self.file).expect("the examples are JSON");
        solver["starts"] = json!(1);
        (file["solver"], file["stop"]) = (solver, stop);
        let from_seed = |seed: u32| {
            file["seed"] = json!(seed);
            let (mut run, began) = (Run::new(&Design::from_json(&file.to_string())?, None)?, Instant::now());
            while !run.step(&|| began.elapsed().as_secs_f64()) {
                if is_enough(&run.progress()) {
                    run.interrupt();
                }
            }
            Ok(Finished { history: run.history().to_vec(), result: run.result() })
        };
        (1..=self.seeds).map(from_seed).collect::<Result<_, _>>().map(Runs)
    }
}
