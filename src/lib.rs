//! Constant-modulus MIMO radar waveforms, by optimisation on the unimodular manifold.

mod analysis;
mod auto;
mod design;
mod error;
mod floor;
pub mod formats;
mod hardware;
mod kernels;
#[cfg(any(test, target_arch = "wasm32"))]
mod lessons;
mod manifold;
mod objective;
mod random;
mod result;
mod run;
mod solver;
mod sweep;
#[cfg(test)]
mod testing;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod waveform;

pub use analysis::conditions::Conditions;
pub use analysis::metrics::Metrics;
pub use analysis::report::{Analysis, analyze, analyze_under};
pub use design::{Design, Method};
pub use error::Error;
pub use hardware::Request;
pub use num_complex::Complex64;
pub use result::DesignResult;
#[cfg(not(target_arch = "wasm32"))]
pub use run::threads::{design, design_watched};
pub use run::{Progress, Run};
pub use sweep::{Sweep, SweepPoint};
pub use waveform::Waveform;
