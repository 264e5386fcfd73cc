//! The two ways in which a command can fail.

use std::fmt::Display;
use std::path::Path;

pub enum Failure {
    /// Found before the run starts.
    BadInput(String),
    /// The run ended, but its output could not be saved.
    NotWritten(String),
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::BadInput(format!("{}: {cause}", path.display()))
    }
}

impl From<phasewright::Error> for Failure {
    fn from(error: phasewright::Error) -> Self {
        Self::BadInput(error.to_string())
    }
}
