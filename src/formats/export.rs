//! The one way out: a result, as the files of a format.

use super::raw::Sample;
use super::tar::{self, Member};
use super::{csv, json, mat, npy, sigmf};
use crate::error::{Error, Result};
use crate::{Design, DesignResult};

/// A way to store a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The result file: design, phases and metrics.
    Json,
    /// Phases in radians, a row a sample.
    Csv,
    /// N×M complex128.
    Npy,
    /// MAT version 5, with the N×M variable `X`.
    Mat,
    /// A SigMF archive of cf32 samples, with a channel an antenna.
    Sigmf,
    /// 32-bit floats, by sample, then antenna, I before Q.
    Cf32,
    /// The same as 16-bit integers, with 32767 for 1.
    Sc16,
    /// A cf32 file for each antenna.
    Cf32PerAntenna,
    /// An sc16 file for each antenna.
    Sc16PerAntenna,
    /// CSV of the phase shifters' integer codes, for a design with `phase_bits`.
    Codes,
}

use Format::{Cf32, Cf32PerAntenna, Codes, Csv, Json, Mat, Npy, Sc16, Sc16PerAntenna, Sigmf};

impl Format {
    /// Every format; of two with one extension, the usual one comes first.
    pub const ALL: &[Self] = &[Json, Csv, Npy, Mat, Sigmf, Cf32, Sc16, Cf32PerAntenna, Sc16PerAntenna, Codes];

    /// The file name's ending, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Json => "json",
            Csv | Codes => "csv",
            Npy => "npy",
            Mat => "mat",
            Sigmf => "sigmf",
            Cf32 | Cf32PerAntenna => "cf32",
            Sc16 | Sc16PerAntenna => "sc16",
        }
    }

    /// Refuses a design whose results have no such form, so that one need not run it to find out.
    pub fn check(self, design: &Design) -> Result<()> {
        if self == Codes && design.phase_bits.is_none() {
            return Err(Error::in_field("phase_bits", "Phase codes need a design with phase_bits."));
        }
        Ok(())
    }

    /// The names of the files that [`export`] makes for so many antennas.
    pub fn file_names(self, stem: &str, antennas: usize) -> Vec<String> {
        let (extension, digits) = (self.extension(), antennas.to_string().len());
        match self {
            Cf32PerAntenna | Sc16PerAntenna => {
                (1..=antennas).map(|antenna| format!("{stem}-{antenna:0digits$}.{extension}")).collect()
            }
            _ => vec![format!("{stem}.{extension}")],
        }
    }
}

/// A file that has yet to be saved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// The name, with its extension.
    pub name: String,
    /// The content.
    pub bytes: Vec<u8>,
}

impl File {
    /// A tar archive, `stem`.tar, with the files in a folder. [`open`](super::open) reads one of antennas' files.
    pub fn archive(stem: &str, files: &[Self]) -> Self {
        let members: Vec<_> =
            files.iter().map(|file| Member { name: portable(&file.name), data: &file.bytes }).collect();
        Self { name: format!("{stem}.tar"), bytes: tar::write(&portable(stem), &members) }
    }
}

/// The file that holds `result`, or a file for each antenna. Their names begin with `stem`.
pub fn export(result: &DesignResult, format: Format, stem: &str) -> Result<Vec<File>> {
    format.check(&result.design)?;
    let antennas = result.design.antennas;
    let per_antenna = |sample: Sample| {
        let waveform = result.waveform();
        (0..antennas)
            .map(|antenna| sample.write(waveform.values()[antenna..].iter().step_by(antennas)))
            .collect()
    };

    let contents = match format {
        Json => vec![(json::write(result) + "\n").into_bytes()],
        Csv => vec![csv::write(&result.phases_rad, "rad")],
        Npy => vec![npy::write(&result.waveform())],
        Mat => vec![mat::write(result)],
        Sigmf => vec![sigmf::write(result, &portable(stem))],
        Cf32 => vec![Sample::Cf32.write(result.waveform().values())],
        Sc16 => vec![Sample::Sc16.write(result.waveform().values())],
        Cf32PerAntenna => per_antenna(Sample::Cf32),
        Sc16PerAntenna => per_antenna(Sample::Sc16),
        Codes => {
            let (codes, bits) =
                result.phase_codes.as_ref().zip(result.design.phase_bits).ok_or_else(|| {
                    Error::in_field(
                        "phase_bits",
                        "The result has no codes, since its phases are not on the alphabet.",
                    )
                })?;
            vec![csv::write(codes, &format!("code_{bits}bit"))]
        }
    };
    let names = format.file_names(stem, antennas);
    Ok(names.into_iter().zip(contents).map(|(name, bytes)| File { name, bytes }).collect())
}

/// A name that is safe in any archive and file system. Of a long one the end is kept, which numbers the antenna.
pub(crate) fn portable(name: &str) -> String {
    let safe = |c: char| if c.is_ascii_alphanumeric() || matches!(c, '_' | '.') { c } else { '-' };
    let name: String = name.chars().map(safe).collect();
    match name[name.len().saturating_sub(80)..].trim_matches(['.', '-']) {
        "" => "waveform".to_owned(),
        name => name.to_owned(),
    }
}
