//! `phasewright sweep`.

use phasewright::Sweep;
use phasewright::formats::{Cell, Table, link};
use serde_json::json;

use crate::comparison::{Destinations, VERSION};
use crate::failure::Result;
use crate::input::DesignSource;
use crate::summary::{self, decibels, or_dash, percent, scientific};
use crate::watch::{Watch, is_interrupted};

const FIGURES: [&str; 6] = [
    "relative_pattern_error",
    "pattern_error",
    "peak_correlation_db",
    "correlation_energy",
    "objective",
    "gap",
];

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: DesignSource,
    /// The setting to vary: correlation_weight, max_lag, samples or phase_bits
    #[arg(long, value_name = "SETTING")]
    vary: String,
    /// Its values, separated by commas [default: a range that suits the design]
    #[arg(long, value_delimiter = ',', allow_negative_numbers = true)]
    values: Option<Vec<f64>>,
    #[command(flatten)]
    destinations: Destinations,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (base, setting) = (arguments.source.read()?, arguments.vary.as_str());
    let sweep = Sweep::new(&base, setting, arguments.values.as_deref())?;
    arguments.destinations.check(&arguments.source)?;

    let mut table = Table::new(&[&[setting], &FIGURES[..]].concat());
    let mut rows = vec![[setting, "pattern error", "relative", "peak correlation", "gap"].map(String::from)];
    let (mut points, mut warnings) = (Vec::new(), Vec::new());
    for (index, design) in sweep.designs().iter().enumerate() {
        let result =
            Watch::new(&format!("Design {} of {}", index + 1, sweep.designs().len())).design(design, None)?;
        // Half a run would pass for a point on the curve.
        let Some(point) = sweep.point(index, &result.metrics).filter(|_| !is_interrupted()) else { break };
        rows.push([
            point.value.to_string(),
            scientific(point.metrics.pattern_error),
            or_dash(point.relative_pattern_error.map(percent)),
            or_dash(point.metrics.peak_correlation_db.map(decibels)),
            or_dash(point.metrics.gap.map(percent)),
        ]);
        warnings.extend(result.warnings.iter().map(|warning| format!("at {}: {warning}", point.value)));
        let mut fields = json!(point);
        table.push(
            [Cell::Number(point.value)].into_iter().chain(FIGURES.map(|name| fields[name].as_f64().into())),
        );
        fields["warnings"] = json!(result.warnings);
        fields["link"] = json!(format!("#design={}", link::encode(design)));
        points.push(fields);
    }
    summary::table(&rows);
    summary::warnings(&warnings, "");
    let json = json!({
        "version": VERSION,
        "design": base,
        "setting": setting,
        "interrupted": is_interrupted(),
        "points": points,
    });
    arguments.destinations.write(table, &json)
}
