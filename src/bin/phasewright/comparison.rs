//! What `race` and `sweep` write: the same figures as CSV or JSON, to files or to standard output.

use std::path::PathBuf;

use phasewright::formats::Table;
use serde_json::Value;

use crate::failure::{Failure, Result};
use crate::input::DesignSource;
use crate::output;

/// Of the JSON form.
pub const VERSION: u32 = 1;

#[derive(clap::Args)]
pub struct Destinations {
    /// A .csv or .json file to write; repeat it for both [default: CSV on standard output]
    #[arg(long, short, value_name = "FILE")]
    out: Vec<PathBuf>,
}

impl Destinations {
    pub fn check(&self, source: &DesignSource) -> Result<()> {
        match self.out.iter().find(|path| !["csv", "json"].contains(&output::extension(path).as_str())) {
            Some(path) => Err(Failure::in_file(path, "The extension picks the format: use .csv or .json.")),
            None => output::check(&self.out, &source.files()),
        }
    }

    pub fn write(&self, table: Table, json: &Value) -> Result<()> {
        let csv = table.into_csv();
        if self.out.is_empty() {
            return output::print(csv.trim_end());
        }
        let text = |path| if output::extension(path) == "csv" { csv.clone() } else { format!("{json}\n") };
        output::write_all(
            &self.out.iter().map(|path| (path.clone(), text(path).into_bytes())).collect::<Vec<_>>(),
        )
    }
}
