//! `auto`: shape the pattern at a light weight, then project onto zero correlation.
//!
//! A projected design within 1% of the floor is proven good, and ends the run. Otherwise it must compete
//! with the best weighted design: the shaped one polished at the stated weight, or plain L-BFGS's own.

mod exchange;
pub(crate) mod obstacle;
mod shaping;

use std::collections::BTreeMap;

use crate::design::Parameter;
use crate::manifold::Point;
use crate::objective::{Problem, Value};
use crate::random::Random;
use crate::run::plain::Plain;
use crate::run::stop::Reason;
use crate::run::strategy::{Event, Outlook, Strategy};
use crate::solver::Step;
use crate::solver::defaults::Parameters;
use crate::solver::projection::Projection;
use crate::waveform::Waveform;
use shaping::Shaping;

/// Zero correlation is worth this share of the objective.
const PRICE_OF_ZERO: f64 = 0.01;
/// More pairs save too few steps to repay their passes over memory.
const AUTO_MEMORY: f64 = 6.0;
/// Shaping aims this share of `stop.gap` below the target, as its forecast is not exact.
const TARGET_MARGIN: f64 = 0.03;

enum Stage {
    Shaping,
    Projecting(Box<Projection>),
    Polishing(Box<Plain>),
    Comparing(Box<Plain>),
    Decided,
}

struct Candidate {
    point: Point,
    value: Value,
    reason: Reason,
}

pub(crate) struct Auto {
    problem: Problem,
    start: Point,
    random: Random,
    parameters: Parameters,
    shaping: Shaping,
    stage: Stage,
    seeks_zero: bool,
    /// How much further than `stop.gap` asks the shaping must go.
    margin: f64,
    zero: Option<Candidate>,
    weighted: Option<Candidate>,
    /// The value at the current iterate, and the work of the stages that have ended.
    value: Value,
    earlier_gradients: f64,
    warning: Option<String>,
}

/// Whether zero correlation at `cost` is to be preferred to a design that costs `otherwise`.
pub(crate) fn is_worth_it(problem: &Problem, cost: f64, otherwise: f64) -> bool {
    cost < (1.0 + PRICE_OF_ZERO) * otherwise + 1e4 * problem.negligible()
}

impl Auto {
    pub fn new(problem: &Problem, start: Point, random: Random) -> Self {
        let design = &problem.design;
        let warning = obstacle::known_beforehand(design);
        let seeks_zero = obstacle::has_correlation(design) && warning.is_none();
        let target = if seeks_zero { f64::INFINITY } else { problem.weight_squared() };
        let mut parameters = Parameters::new(problem);
        let light = parameters
            .given_or(&Parameter::LIGHT_WEIGHT, problem.balanced_weight_squared().min(target).sqrt());
        let memory = parameters.given_or(&Parameter::MEMORY, AUTO_MEMORY) as usize;
        let shaping = Shaping::new(problem, &start, light, target, memory, random.clone());
        Self {
            problem: problem.clone(),
            value: shaping.value(),
            start,
            random,
            parameters,
            shaping,
            stage: Stage::Shaping,
            seeks_zero,
            margin: TARGET_MARGIN,
            zero: None,
            weighted: None,
            earlier_gradients: 0.0,
            warning,
        }
    }

    fn shape(&mut self, outlook: &Outlook) -> Event {
        let floor = outlook.floor.bound;
        let goal = outlook.target.map_or(0.0, |target| target - self.margin * (target - floor));
        let is_good_enough = self.shaping.forecast() <= goal.max(1e3 * self.problem.negligible());
        if is_good_enough || self.shaping.is_finished() || outlook.hurry.is_some() {
            let point = self.shaping.point();
            return if self.seeks_zero { self.project(point) } else { self.polish(point) };
        }
        let step = self.shaping.step(self.problem.design.stop.tolerance, outlook);
        self.value = self.shaping.value();
        if step == Step::Iterated { Event::Iterated } else { Event::Worked }
    }

    fn project(&mut self, point: Point) -> Event {
        self.enter(Stage::Projecting(Box::new(Projection::new(&self.problem, point))))
    }

    fn polish(&mut self, point: Point) -> Event {
        self.enter(Stage::Polishing(Box::new(Plain::new(&self.problem, point, self.random.clone()))))
    }

    fn enter(&mut self, stage: Stage) -> Event {
        self.earlier_gradients += self.stage_gradients();
        self.stage = stage;
        Event::Worked
    }

    fn after_projection(&mut self, outlook: &Outlook, zero: Option<Point>) -> Event {
        let candidate = zero.map(|point| Candidate { point, value: self.value, reason: Reason::Projected });
        self.zero = self.better(candidate, |auto| &mut auto.zero);
        let cost = self.zero.as_ref().map_or(f64::INFINITY, |zero| self.cost(zero));
        let is_cheap = is_worth_it(&self.problem, cost, outlook.floor.bound);
        let may_shape_on = !self.shaping.is_finished() && outlook.hurry.is_none() && self.margin < 1.0;
        if self.weighted.is_some() || outlook.is_met_by(cost) {
            self.decide(outlook)
        } else if outlook.target.is_some() && self.zero.is_some() && may_shape_on {
            self.margin *= 3.0;
            self.enter(Stage::Shaping)
        } else if is_cheap {
            self.decide(outlook)
        } else {
            self.polish(self.shaping.point())
        }
    }

    fn after_descent(&mut self, outlook: &Outlook, candidate: Candidate) -> Event {
        let is_polish = matches!(self.stage, Stage::Polishing(_));
        let (cost, is_last) = (self.cost(&candidate), matches!(candidate.reason, Reason::Gap));
        self.weighted = self.better(Some(candidate), |auto| &mut auto.weighted);
        if self.zero.as_ref().is_some_and(|zero| is_worth_it(&self.problem, self.cost(zero), cost))
            && is_polish
        {
            self.decide(outlook)
        } else if is_polish && !is_last && cost > self.problem.negligible() {
            let plain = Plain::new(&self.problem, self.start.clone(), self.random.clone());
            self.enter(Stage::Comparing(Box::new(plain)))
        } else if let Some(weighted) = self.weighted.as_ref().filter(|_| self.seeks_zero) {
            self.project(weighted.point.clone())
        } else {
            self.decide(outlook)
        }
    }

    /// Keeps one candidate, and says why if it is not the one without correlation.
    fn decide(&mut self, outlook: &Outlook) -> Event {
        let design = &self.problem.design;
        match (&self.zero, &self.weighted) {
            (Some(zero), Some(weighted))
                if !is_worth_it(&self.problem, self.cost(zero), self.cost(weighted)) =>
            {
                let rise = self.cost(zero) / self.cost(weighted).max(self.problem.negligible()) - 1.0;
                self.warning = Some(obstacle::too_dear(design, rise));
                self.zero = None;
            }
            (Some(_), _) => self.weighted = None,
            (None, _) if self.seeks_zero => self.warning = Some(obstacle::after_failure(design)),
            (None, _) => {}
        }
        self.finish(outlook)
    }

    fn finish(&mut self, outlook: &Outlook) -> Event {
        self.enter(Stage::Decided);
        let Some(kept) = self.zero.as_ref().or(self.weighted.as_ref()) else {
            return Event::Ended(Reason::Stalled);
        };
        self.value = kept.value;
        Event::Ended(if outlook.is_met_by(self.cost(kept)) {
            Reason::Gap
        } else {
            outlook.hurry.unwrap_or(kept.reason)
        })
    }

    fn cost(&self, candidate: &Candidate) -> f64 {
        self.problem.stated(&candidate.value)
    }

    fn better(
        &mut self,
        new: Option<Candidate>,
        slot: fn(&mut Self) -> &mut Option<Candidate>,
    ) -> Option<Candidate> {
        let old = slot(self).take();
        old.into_iter().chain(new).min_by(|a, b| self.cost(a).total_cmp(&self.cost(b)))
    }

    fn stage_gradients(&self) -> f64 {
        match &self.stage {
            Stage::Projecting(projection) => projection.products,
            Stage::Polishing(plain) | Stage::Comparing(plain) => plain.gradients(),
            Stage::Shaping | Stage::Decided => 0.0,
        }
    }
}

impl Strategy for Auto {
    fn step(&mut self, outlook: &Outlook) -> Event {
        match &mut self.stage {
            Stage::Shaping => self.shape(outlook),
            Stage::Projecting(projection) => match projection.step() {
                Step::Unfinished => Event::Worked,
                Step::Iterated => {
                    self.value = projection.value();
                    Event::Iterated
                }
                Step::Stalled => {
                    self.value = projection.value();
                    let zero = projection.reached_zero().then(|| projection.point.clone());
                    self.after_projection(outlook, zero)
                }
            },
            Stage::Polishing(plain) | Stage::Comparing(plain) => {
                let event = plain.step(outlook);
                self.value = plain.value();
                let Event::Ended(reason) = event else { return event };
                let candidate = Candidate { point: plain.point().clone(), value: self.value, reason };
                self.after_descent(outlook, candidate)
            }
            Stage::Decided => self.finish(outlook),
        }
    }

    fn value(&self) -> Value {
        self.value
    }

    fn gradients(&self) -> f64 {
        self.shaping.gradients() + self.earlier_gradients + self.stage_gradients()
    }

    fn stage(&self) -> &'static str {
        match self.stage {
            Stage::Shaping if self.shaping.is_exchanging() => "replacing stuck samples",
            Stage::Shaping => "shaping the pattern",
            Stage::Projecting(_) => "removing correlation",
            Stage::Polishing(_) => "polishing at the full weight",
            Stage::Comparing(_) => "comparing with plain L-BFGS",
            Stage::Decided => "finished",
        }
    }

    fn waveform(&self) -> Waveform {
        let kept =
            self.zero.iter().chain(&self.weighted).min_by(|a, b| self.cost(a).total_cmp(&self.cost(b)));
        match (&self.stage, kept) {
            (Stage::Decided, Some(kept)) => kept.point.to_waveform(),
            (_, Some(kept)) if self.cost(kept) <= self.problem.stated(&self.value) => {
                kept.point.to_waveform()
            }
            (Stage::Projecting(projection), _) => projection.point.to_waveform(),
            (Stage::Polishing(plain) | Stage::Comparing(plain), _) => plain.waveform(),
            // Until the first step, the start is known in full precision.
            _ if self.shaping.gradients() <= 1.0 => self.start.to_waveform(),
            _ => self.shaping.point().to_waveform(),
        }
    }

    fn parameters(&self) -> BTreeMap<String, f64> {
        self.parameters.used.clone()
    }

    fn warnings(&self) -> Vec<String> {
        self.warning.iter().cloned().collect()
    }
}
