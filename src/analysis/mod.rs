//! What is reported and plotted, computed in f64 from a waveform and apart from the solvers' kernels.

pub(crate) mod beampattern;
pub(crate) mod correlation;
pub(crate) mod fourier;
pub(crate) mod metrics;
