"""The metrics straight from their definitions: no FFT, and no code in common with the Rust side."""

from typing import Any

import numpy as np
import pytest

Json = dict[str, Any]


def signals(design: Json, x: np.ndarray, angles_deg: np.ndarray | list[float]) -> np.ndarray:
    """X·a(θ), a column for each angle."""
    delays = design["spacing"] * np.arange(x.shape[1])[:, None] * np.sin(np.deg2rad(angles_deg))
    return x @ np.exp(2j * np.pi * delays)


def power(design: Json, x: np.ndarray, angles_deg: np.ndarray) -> np.ndarray:
    return np.linalg.norm(signals(design, x, angles_deg), axis=0) ** 2


def grid_deg(design: Json) -> np.ndarray:
    multiples = design["grid_step_deg"] * np.arange(-9000, 9001)
    return multiples[np.abs(multiples) < 90 - 1e-9]


def desired(design: Json, angles_deg: np.ndarray) -> np.ndarray:
    levels = [
        beam["level"] * (np.abs(angles_deg - beam["center_deg"]) <= beam["width_deg"] / 2 + 1e-9)
        for beam in design["beams"]
    ]
    if table := design.get("pattern"):
        known = [[point[name] for point in table] for name in ("angle_deg", "level")]
        levels.append(np.interp(angles_deg, *known, left=0, right=0))
    return np.max(levels, axis=0)


def measure(design: Json, x: np.ndarray) -> dict[str, float]:
    """Takes a design with its defaults filled in, as a result file has it."""
    angles = grid_deg(design)
    (alpha,), (error,), *_ = np.linalg.lstsq(desired(design, angles)[:, None], power(design, x, angles))
    probes = signals(design, x, design["probes_deg"]).T
    energy = peak = 0.0
    for i, first in enumerate(probes):
        for j, second in enumerate(probes):
            from_lag_zero = np.abs(np.correlate(second, first, "full"))[len(x) - 1 :]
            window = from_lag_zero[int(i == j) : design["max_lag"] + 1]
            energy += window @ window
            peak = max(peak, window.max(initial=0) / max(np.vdot(s, s).real for s in (first, second)))
    objective = error + design["correlation_weight"] ** 2 * energy
    return {"alpha": alpha, "pattern_error": error, "energy": energy, "objective": objective, "peak": peak}


def assert_true(metrics: Json, design: Json, x: np.ndarray, precision: float = 1e-9) -> None:
    """Correlations near zero are compared by their difference, since their digits are rounding noise."""
    judged = measure(design, x)
    for name in ("alpha", "pattern_error", "objective"):
        assert metrics[name] == pytest.approx(judged[name], rel=precision), name
    assert metrics["correlation_energy"] ** 0.5 == pytest.approx(
        judged["energy"] ** 0.5, abs=precision * x.size
    )
    assert 10 ** (metrics["peak_correlation_db"] / 20) == pytest.approx(judged["peak"], abs=precision)
