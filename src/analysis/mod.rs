//! What is reported and plotted, computed in f64 from a waveform and apart from the solvers' kernels.

pub(crate) mod beampattern;
pub(crate) mod beams;
pub(crate) mod conditions;
pub(crate) mod correlation;
pub(crate) mod fourier;
pub(crate) mod grating;
pub(crate) mod metrics;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod plots;
mod range_sidelobes;
pub(crate) mod report;
mod survival;
#[cfg(test)]
mod tests;
pub(crate) mod units;
