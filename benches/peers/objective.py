"""The design objective and its gradient in NumPy, by FFT: what every peer is given to minimise."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.fft import fft, ifft, next_fast_len

Real = NDArray[np.float64]
Complex = NDArray[np.complex128]
Design = dict[str, Any]


class Objective:
    """f = e + w²·P for a design whose defaults are filled in. Everything fixed is computed here, untimed."""

    def __init__(self, design: Design) -> None:
        self.samples, self.antennas = design["samples"], design["antennas"]
        self.weight_squared = design["correlation_weight"] ** 2

        step = design["grid_step_deg"]
        last = int(np.ceil(90 / step - 1e-9)) - 1
        angles = step * np.arange(-last, last + 1)
        desired = np.zeros(angles.size)
        for beam in design["beams"]:
            inside = np.abs(angles - beam["center_deg"]) <= beam["width_deg"] / 2 + 1e-9
            desired = np.maximum(desired, beam["level"] * inside)
        self.unit_desired = desired / np.linalg.norm(desired)

        def steering(degrees: Real) -> Complex:
            phase_steps = 2 * np.pi * design["spacing"] * np.sin(np.radians(degrees))
            return np.exp(1j * np.outer(phase_steps, np.arange(self.antennas)))

        # The pattern is this matrix times the covariance's diagonal sums, seen as pairs of reals.
        both_sides = np.where(np.arange(self.antennas) == 0, 1, 2)
        self.sums_to_pattern = (both_sides * steering(angles).conj()).view(float)

        self.probes = steering(np.array(design["probes_deg"], dtype=float))
        self.probes_conjugate = self.probes.conj()
        count, window = len(self.probes), design["max_lag"] + 1
        self.length = next_fast_len(self.samples + design["max_lag"])
        self.counted = np.zeros((count, count, self.length))
        self.counted[:, :, :window] = 1
        self.counted[:, :, 0] -= np.eye(count)

    def __call__(self, waveform: Complex) -> tuple[float, Complex]:
        """The value and the Euclidean gradient."""
        error, gradient = self._pattern_term(waveform)
        energy, signal_gradients = self._correlation_term(waveform)
        gradient += (self.weight_squared * signal_gradients).T @ self.probes_conjugate
        return error + self.weight_squared * energy, gradient

    def _pattern_term(self, waveform: Complex) -> tuple[float, Complex]:
        bins = 2 * self.antennas
        spectra = fft(waveform, bins)
        sums = ifft((spectra.real**2 + spectra.imag**2).sum(axis=0))[: self.antennas]
        residual = self.sums_to_pattern @ sums.view(float)
        residual -= (self.unit_desired @ residual) * self.unit_desired
        spectra *= 4 * fft((residual @ self.sums_to_pattern).view(complex), bins).real
        return residual @ residual, ifft(spectra, overwrite_x=True)[:, : self.antennas].copy()

    def _correlation_term(self, waveform: Complex) -> tuple[float, Complex]:
        spectra = fft(self.probes @ waveform.T, self.length)
        correlations = ifft(spectra.conj()[:, None] * spectra) * self.counted
        pulls = fft(correlations)
        combined = ((pulls.conj() + pulls.transpose(1, 0, 2)) * spectra).sum(axis=1)
        return np.vdot(correlations, correlations).real, 2 * ifft(combined)[:, : self.samples]

    def random_start(self, seed: int) -> Complex:
        return np.exp(2j * np.pi * np.random.default_rng(seed).random((self.samples, self.antennas)))
