//! `auto` under nulls and notches: rounds of L-BFGS, between which the method of multipliers tightens each
//! penalty until the true depth is reached.

use std::collections::BTreeMap;

use super::requests::{Request, check_depths};
use crate::analysis::beampattern::Beampattern;
use crate::auto::{self, obstacle};
use crate::design::Parameter;
use crate::manifold::Point;
use crate::objective::notches::NotchTerm;
use crate::objective::nulls::NullTerm;
use crate::objective::{Objective, Problem, Value};
use crate::run::stop::Reason;
use crate::run::strategy::{Event, Outlook, Strategy};
use crate::solver::defaults::Parameters;
use crate::solver::projection::Projection;
use crate::solver::{Iterate, Solver, Step};
use crate::waveform::Waveform;

const STEPS_IN_A_ROUND: u64 = 30;
/// Rounds without a better design, after which the search ends.
const PATIENCE: u64 = 12;
const MOST_ROUNDS: u64 = 200;
/// A projection that fills a null is followed by a few more rounds and a shorter projection, this often.
const MOST_RETRIES: u64 = 8;
const ROUNDS_IN_A_RETRY: u64 = 4;
/// The multipliers keep the cost astir, so a round must gain this many times `stop.tolerance` a step.
const ROUND_TOLERANCE: f64 = 30.0;

/// A design at the end of a round.
struct Snapshot {
    point: Point,
    value: Value,
    /// The decibels that its requests lack, in all.
    shortfall_db: f64,
}

pub(crate) struct Limited {
    problem: Problem,
    parameters: Parameters,
    objective: Objective,
    at: Iterate,
    solver: Box<dyn Solver>,
    steps: u64,
    rounds: u64,
    idle_rounds: u64,
    retries: u64,
    best: Option<Snapshot>,
    /// The projection, and why the rounds ended.
    projection: Option<(Box<Projection>, Reason)>,
    value: Value,
    warning: Option<String>,
}

impl Limited {
    pub fn new(problem: &Problem, start: Point) -> Self {
        let design = &problem.design;
        let mut parameters = Parameters::new(problem);
        let mut objective = Objective::new(problem);
        objective.nulls = (!design.nulls.is_empty()).then(|| NullTerm::new(problem));
        objective.notches = (!design.notches.is_empty()).then(|| NotchTerm::new(problem));
        // A notch leaves much correlation, which multipliers would be slow to weigh in full.
        let light = if design.notches.is_empty() { problem.balanced_weight_squared() } else { f64::INFINITY };
        let light = parameters.given_or(&Parameter::LIGHT_WEIGHT, light.min(problem.weight_squared()).sqrt());
        objective.weight_squared = light * light;
        let at = Iterate::new(start, &mut objective);
        Self {
            problem: problem.clone(),
            solver: parameters.lbfgs(&at),
            value: at.value,
            parameters,
            objective,
            at,
            steps: 0,
            rounds: 0,
            idle_rounds: 0,
            retries: 0,
            best: None,
            projection: None,
            warning: None,
        }
    }

    fn end_round(&mut self, outlook: &Outlook) -> Event {
        let design = self.problem.design.clone();
        let requests = check_depths(&design, &self.at.point.to_waveform());
        self.keep_if_better(shortfall_db(&requests));
        (self.steps, self.rounds) = (0, self.rounds + 1);

        let is_met =
            |best: &Snapshot| best.shortfall_db == 0.0 && outlook.is_met_by(self.problem.stated(&best.value));
        let is_settled = self.idle_rounds >= PATIENCE || self.rounds >= MOST_ROUNDS;
        let reason = self.best.as_ref().is_some_and(is_met).then_some(Reason::Gap).or(outlook.hurry);
        if let Some(reason) = reason.or(is_settled.then_some(Reason::Plateau)) {
            return self.begin_projection(reason);
        }

        let achieved = |kind| {
            requests.iter().filter(move |request| request.kind == kind).filter_map(|request| request.achieved)
        };
        self.objective.value(&self.at.point);
        let target = if self.retries > 0 { f64::INFINITY } else { self.problem.weight_squared() };
        self.objective.update_multipliers(target);
        if let Some(term) = &mut self.objective.nulls {
            let pattern = Beampattern { diagonal_sums: self.objective.pattern.sums.clone() };
            let peak = pattern.on_grid(&design).into_iter().fold(f64::MIN_POSITIVE, f64::max);
            term.update(&self.objective.pattern, peak, achieved("null"));
        }
        if let Some(term) = &mut self.objective.notches {
            term.update(achieved("notch"));
        }
        self.at.refresh(&mut self.objective);
        Event::Worked
    }

    /// Depth comes first, and then the objective.
    fn keep_if_better(&mut self, shortfall_db: f64) {
        let cost = self.problem.stated(&self.at.value);
        let (old_shortfall_db, old_cost) = self
            .best
            .as_ref()
            .map_or((f64::INFINITY, 0.0), |best| (best.shortfall_db, self.problem.stated(&best.value)));
        let worthwhile = ROUND_TOLERANCE * STEPS_IN_A_ROUND as f64 * self.problem.design.stop.tolerance;
        let is_deeper =
            shortfall_db < (old_shortfall_db - 0.1).max(f64::MIN_POSITIVE) && old_shortfall_db > 0.0;
        let is_cheaper = shortfall_db <= old_shortfall_db && cost < old_cost;
        let is_progress = is_deeper || is_cheaper && cost < (1.0 - worthwhile) * old_cost;
        self.idle_rounds = if is_progress { 0 } else { self.idle_rounds + 1 };
        if is_deeper || is_cheaper {
            self.best = Some(Snapshot { point: self.at.point.clone(), value: self.at.value, shortfall_db });
        }
    }

    fn begin_projection(&mut self, reason: Reason) -> Event {
        let design = &self.problem.design;
        let Some(best) = &self.best else { return Event::Ended(reason) };
        self.value = best.value;
        if !design.notches.is_empty() || !obstacle::has_correlation(design) {
            return Event::Ended(reason);
        }
        self.warning = obstacle::known_beforehand(design);
        if self.warning.is_some() {
            return Event::Ended(reason);
        }
        let from = if self.retries > 0 { &self.at.point } else { &best.point };
        self.projection = Some((Box::new(Projection::new(&self.problem, from.clone())), reason));
        Event::Worked
    }

    /// Keeps the projected design if the nulls survive in it and it costs little.
    fn end_projection(&mut self, zero: Option<Point>, reason: Reason) -> Event {
        let design = &self.problem.design;
        let Some(best) = &mut self.best else { return Event::Ended(reason) };
        let (cost, otherwise) = (self.problem.stated(&self.value), self.problem.stated(&best.value));
        let shortfall = zero.as_ref().map(|point| shortfall_db(&check_depths(design, &point.to_waveform())));
        self.warning = match zero {
            None => Some(obstacle::after_failure(design)),
            Some(_) if !auto::is_worth_it(&self.problem, cost, otherwise) => {
                Some(obstacle::too_dear(design, cost / otherwise - 1.0))
            }
            Some(point) if shortfall > Some(best.shortfall_db) => {
                if reason == Reason::Plateau && self.retries < MOST_RETRIES && best.shortfall_db == 0.0 {
                    return self.retry_from(point);
                }
                Some(obstacle::FILLS_A_NULL.to_owned())
            }
            Some(point) => {
                (best.point, best.value) = (point, self.value);
                None
            }
        };
        self.value = best.value;
        Event::Ended(if self.warning.is_none() && reason == Reason::Plateau {
            Reason::Projected
        } else {
            reason
        })
    }

    fn retry_from(&mut self, point: Point) -> Event {
        self.objective.gradients = self.gradients();
        (self.projection, self.at.point) = (None, point);
        self.at.refresh(&mut self.objective);
        (self.retries, self.idle_rounds) = (self.retries + 1, PATIENCE - ROUNDS_IN_A_RETRY);
        Event::Worked
    }
}

fn shortfall_db(requests: &[Request]) -> f64 {
    requests.iter().map(|request| (request.asked - request.achieved.unwrap_or(0.0)).max(0.0)).sum()
}

impl Strategy for Limited {
    fn step(&mut self, outlook: &Outlook) -> Event {
        if let Some((projection, reason)) = &mut self.projection {
            let step = projection.step();
            if step == Step::Unfinished {
                return Event::Worked;
            }
            self.value = projection.value();
            if step == Step::Iterated {
                return Event::Iterated;
            }
            let (zero, reason) = (projection.reached_zero().then(|| projection.point.clone()), *reason);
            return self.end_projection(zero, reason);
        }
        if self.steps >= STEPS_IN_A_ROUND || outlook.hurry.is_some() {
            return self.end_round(outlook);
        }
        match self.solver.step(&mut self.objective, &mut self.at) {
            Step::Unfinished => Event::Worked,
            Step::Stalled => self.end_round(outlook),
            Step::Iterated => {
                (self.value, self.steps) = (self.at.value, self.steps + 1);
                Event::Iterated
            }
        }
    }

    fn value(&self) -> Value {
        self.value
    }

    fn gradients(&self) -> f64 {
        self.objective.gradients + self.projection.as_ref().map_or(0.0, |(projection, _)| projection.products)
    }

    fn stage(&self) -> &'static str {
        if self.projection.is_some() { "removing correlation" } else { "deepening nulls and notches" }
    }

    fn waveform(&self) -> Waveform {
        self.best.as_ref().map_or(&self.at.point, |best| &best.point).to_waveform()
    }

    fn parameters(&self) -> BTreeMap<String, f64> {
        self.parameters.used.clone()
    }

    fn warnings(&self) -> Vec<String> {
        self.warning.iter().cloned().collect()
    }
}
