//! One table and one verdict for each claim.

use phasewright::Method::{self, Admm, AdmmAgd, Auto, Lbfgs, UmAgd, UmGd, UmSvrg};
use serde_json::json;

use crate::runs::{Case, Finished, LARGE, NORMAL, Runs};

type Text = Result<String, phasewright::Error>;
type Section = (&'static str, fn() -> Text);

pub const ALL: [Section; 7] = [
    ("machine", machine),
    ("error", same_error),
    ("iterations", iterations_to_unit_energy),
    ("large", || by_gradients(LARGE)),
    ("normal", || by_gradients(NORMAL)),
    ("steps", best_fixed_steps),
    ("correlation", correlation),
];

const PAPER: [Method; 5] = [UmGd, UmAgd, UmSvrg, Admm, AdmmAgd];
const BUDGETS: [f64; 3] = [100.0, 300.0, 1000.0];
/// Errors this close count as the same.
const SAME_ERROR: f64 = 0.005;

fn table(header: &[&str], rows: &[Vec<String>]) -> String {
    let line = |cells: &[String]| format!("| {} |", cells.join(" | "));
    let header: Vec<_> = header.iter().map(|&cell| cell.to_owned()).collect();
    let rule = vec!["---".to_owned(); header.len()];
    [&header, &rule].into_iter().chain(rows).map(|cells| line(cells)).collect::<Vec<_>>().join("\n")
}

fn three_digits(value: f64) -> String {
    if !value.is_finite() {
        return "never".to_owned();
    }
    format!("{value:.*}", (2.0 - value.abs().log10().floor()).clamp(0.0, 9.0) as usize).replace('-', "−")
}

fn percent(share: f64) -> String {
    format!("{}%", three_digits(100.0 * share))
}

fn verdict(holds: bool) -> &'static str {
    if holds { "**Agrees.**" } else { "**Does not agree.**" }
}

fn machine() -> Text {
    let details = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = details.lines().find_map(|line| line.strip_prefix("model name")?.split(": ").nth(1));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    Ok(format!("Times are native, on {} with {cores} cores.", model.unwrap_or(std::env::consts::ARCH)))
}

fn same_error() -> Text {
    let (mut rows, mut errors) = (Vec::new(), Vec::new());
    for method in PAPER {
        let runs = NORMAL.converge(method)?;
        let error = runs.median(|run| run.result.metrics.pattern_error);
        let gap = runs.median(|run| run.gap_within(f64::INFINITY));
        let iterations = runs.median(|run| run.result.iterations as f64);
        rows.push(vec![method.label().into(), format!("{error:.0}"), percent(gap), iterations.to_string()]);
        errors.push(error);
    }
    let spread =
        errors.iter().copied().fold(0.0, f64::max) / errors.into_iter().fold(f64::MAX, f64::min) - 1.0;
    let table = table(&["Method", "Final e", "Gap", "Iterations"], &rows);
    Ok(format!(
        "{table}\n\n{} The highest e is {} above the lowest.",
        verdict(spread <= SAME_ERROR),
        percent(spread)
    ))
}

fn iterations_to_unit_energy() -> Text {
    let (mut rows, mut shares) = (Vec::new(), Vec::new());
    let mut own = None;
    for method in [UmAgd, UmGd, UmSvrg, Admm, AdmmAgd] {
        let runs =
            NORMAL.until(json!({ "method": method }), |progress| progress.correlation_energy <= 1.0)?;
        let if_reached = |figure: fn(&Finished) -> f64| {
            runs.median(|run| if run.last().correlation_energy <= 1.0 { figure(run) } else { f64::INFINITY })
        };
        let iterations = if_reached(|run| run.last().iteration as f64);
        let (gradients, seconds) =
            (if_reached(|run| run.last().gradients), if_reached(|run| run.last().seconds));
        let share = *own.get_or_insert(iterations) / iterations;
        let figures = [iterations, gradients, 1e3 * seconds, share].map(three_digits);
        rows.push([method.label().to_owned()].into_iter().chain(figures).collect());
        shares.push(share);
    }
    let (least, most) = shares[1..].iter().fold((f64::MAX, 0.0_f64), |(a, b), &x| (a.min(x), b.max(x)));
    let table = table(
        &["Method", "Iterations to P ≤ 1", "Gradients", "Time, ms", "UM-AGD's share of these iterations"],
        &rows,
    );
    let (least, worst) = (three_digits(least), three_digits(most));
    Ok(format!(
        "{table}\n\n{} UM-AGD needs {least} to {worst} times the others' iterations.",
        verdict(most <= 0.1)
    ))
}

fn by_gradients(case: Case) -> Text {
    let (mut rows, mut gaps, budget) = (Vec::new(), Vec::new(), BUDGETS[2]);
    for method in PAPER {
        let runs = case.until(json!({ "method": method }), |progress| progress.gradients >= budget)?;
        let found = BUDGETS.map(|budget| runs.median(|run| run.gap_within(budget)));
        let seconds = three_digits(runs.median(|run| run.last().seconds));
        rows.push(
            [method.label().to_owned()].into_iter().chain(found.map(percent)).chain([seconds]).collect(),
        );
        gaps.push((method, found[2]));
    }
    gaps.sort_by(|a, b| a.1.total_cmp(&b.1));
    let order: Vec<_> = gaps.iter().map(|(method, _)| format!("`{}`", method.name())).collect();
    let holds = (gaps[0].0 == UmSvrg) == (case.name == LARGE.name);
    let table = table(&["Method", "Gap at 100 gradients", "At 300", "At 1,000", "Time for 1,000, s"], &rows);
    Ok(format!("{table}\n\n{} At 1,000 gradients the order is {}.", verdict(holds), order.join(", ")))
}

fn best_fixed_steps() -> Text {
    const MULTIPLES: [f64; 6] = [1.0, 1.5, 2.0, 3.0, 4.0, 6.0];
    let budget = BUDGETS[1];
    let mut rows = Vec::new();
    for (label, solver) in [
        ("UM-GD", json!({ "method": UmGd })),
        (
            "UM-SVRG, batch 65, m = 32 (the defaults)",
            json!({ "method": UmSvrg, "batch_size": 65, "inner_steps": 32 }),
        ),
        ("UM-SVRG, batch 65, m = 8", json!({ "method": UmSvrg, "batch_size": 65, "inner_steps": 8 })),
        ("UM-SVRG, batch 16, m = 128", json!({ "method": UmSvrg, "batch_size": 16, "inner_steps": 128 })),
    ] {
        let derived = LARGE.until(solver.clone(), |_| true)?.0[0].result.parameters["step"];
        let mut row = vec![label.to_owned(), format!("{derived:.2e}")];
        for multiple in MULTIPLES {
            let mut solver = solver.clone();
            solver["step"] = json!(multiple * derived);
            let runs = LARGE.until(solver, |progress| progress.gradients >= budget)?;
            row.push(percent(runs.median(|run| run.gap_within(budget))));
        }
        rows.push(row);
    }
    Ok(table(&["Gap at 300 gradients", "Derived step t", "t", "1.5·t", "2·t", "3·t", "4·t", "6·t"], &rows))
}

fn correlation() -> Text {
    let peak = |runs: Runs| runs.median(|run| run.result.metrics.peak_correlation_db.unwrap_or(f64::NAN));
    let (mut rows, mut lowest) = (Vec::new(), 0.0_f64);
    for method in PAPER.into_iter().chain([Lbfgs, Auto]) {
        let is_papers = PAPER.contains(&method);
        let large = if is_papers {
            LARGE.until(json!({ "method": method }), |progress| progress.gradients >= 3000.0)
        } else {
            LARGE.converge(method)
        };
        let (normal, large) = (peak(NORMAL.converge(method)?), peak(large?));
        let levels =
            [normal, normal / 2.0, large, large / 2.0].map(|level| format!("{} dB", three_digits(level)));
        rows.push([method.label().to_owned()].into_iter().chain(levels).collect());
        if is_papers {
            lowest = lowest.min(normal).min(large);
        }
    }
    let table = table(&["Method", "Normal, 20·log₁₀", "10·log₁₀", "Large, 20·log₁₀", "10·log₁₀"], &rows);
    Ok(format!(
        "{table}\n\n{} The lowest peak of the paper's five methods is {} dB on its scale, and {} dB on ours.",
        verdict(lowest / 2.0 <= -100.0),
        three_digits(lowest / 2.0),
        three_digits(lowest)
    ))
}
