//! Files in and out, through the library. tests/interop does the same against NumPy, SciPy and `sigmf`.

mod damaged;
mod fixtures;
mod limits;
mod patterns;
mod round_trip;
mod tables;
mod waveforms;

#[path = "../support/files.rs"]
mod files;
