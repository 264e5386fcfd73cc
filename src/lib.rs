//! Constant-modulus MIMO radar waveforms, by optimisation on the unimodular manifold.

mod analysis;
mod design;
mod error;
pub mod formats;
mod result;
mod sweep;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod waveform;

pub use analysis::conditions::Conditions;
pub use analysis::metrics::Metrics;
pub use analysis::report::{Analysis, analyze, analyze_under};
pub use design::Design;
pub use error::Error;
pub use num_complex::Complex64;
pub use result::DesignResult;
pub use sweep::{Sweep, SweepPoint};
pub use waveform::Waveform;
