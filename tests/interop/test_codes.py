"""Sets of codes reach their figures, as NumPy measures them from the definitions."""

import json
import runpy
import shutil
import statistics
import subprocess

import matplotlib.pyplot as plt
import numpy as np
import program
import pytest


def codes(antennas, samples, **others):
    return {"goal": "codes", "antennas": antennas, "samples": samples, "max_lag": samples - 1} | others


def correlations(design, waveform, cycles=0.0):
    """|c| by filter, echo and lag, without the main peaks. It takes no FFT, and each periodic lag once."""
    samples, window = len(waveform), design["max_lag"]
    echoes = waveform * np.exp(2j * np.pi * cycles * np.arange(samples) / samples)[:, None]
    lags = np.arange(-window, window + 1)
    if design.get("periodic"):
        lags = np.unique(lags % samples)
    else:
        waveform, echoes = (np.pad(each, ((0, window), (0, 0))) for each in (waveform, echoes))
    sizes = np.abs(np.stack([waveform.conj().T @ np.roll(echoes, -lag, axis=0) for lag in lags], axis=-1))
    sizes[..., lags == 0] *= 1 - np.eye(len(sizes))[..., None]
    return sizes


def over_the_band(design, waveform):
    band = design.get("max_doppler_cycles", 0)
    return np.array(
        [correlations(design, waveform, each) for each in np.linspace(-band, band, 101 if band else 1)]
    )


def level_db(design, waveform):
    return 20 * np.log10(over_the_band(design, waveform).max() / len(waveform))


def energy(design, waveform):
    return round((correlations(design, waveform) ** 2).sum() / 2)


def peak(design, waveform):
    return round(correlations(design, waveform).max())


MERIT = {"phase_bits": 1, "correlation_measure": "energy"}
# Each design, its figure, and the most that this may be: at an effort of 1, and as the median at 40.
REFERENCE = {
    "4x64": (codes(4, 64), level_db, -19.8, -19.88),
    "4x256": (codes(4, 256), level_db, -25.85, -25.9),
    "1x1024": (codes(1, 1024), level_db, -53.0, -53.5),
    "5-bit": (codes(1, 256, phase_bits=5), level_db, -40.0, -40.8),
    "wide-window": (codes(3, 200, max_lag=40), level_db, -51.0, -53.5),
    "periodic-window": (codes(4, 256, max_lag=63, periodic=True), level_db, -250, -250),
    "window": (codes(4, 256, max_lag=19), level_db, -250, -250),
    "moving": (codes(4, 256, max_lag=16, max_doppler_cycles=0.5), level_db, -38.5, -38.5),
    "periodic": (codes(4, 128, periodic=True), level_db, -21.45, -21.5),
    "1-bit": (codes(4, 64, phase_bits=1), level_db, -14.5, -14.5),
    "3-bit": (codes(4, 64, phase_bits=3), level_db, -17.5, -17.7),
    "merit-32": (codes(1, 32, **MERIT), energy, 64, 64),
    "merit-48": (codes(1, 48, **MERIT), energy, 160, 140),
    "merit-64": (codes(1, 64, **MERIT), energy, 300, 240),
    "peak-13": (codes(1, 13, phase_bits=1), peak, 1, 1),
    "peak-64": (codes(1, 64, phase_bits=1), peak, 5, 4),
}


@pytest.mark.parametrize("name", REFERENCE)
def test_reference_sets(tmp_path, name, pytestconfig):
    """One seed has the default effort, so that this stays short. `--seeds 5` gives 40 times that."""
    design, figure, at_first, in_the_end = REFERENCE[name]
    seeds, found = pytestconfig.getoption("seeds"), []
    for seed in range(1, seeds + 1):
        settings = {"seed": seed, "solver": {"effort": 1 if seeds == 1 else 40}, "stop": {"max_seconds": 1e6}}
        _, waveform = program.solve(tmp_path, design | settings)
        if "phase_bits" in design:
            np.testing.assert_allclose(waveform**2 ** design["phase_bits"], 1, atol=1e-12)
        found.append(figure(design, waveform))
    assert statistics.median(found) <= (at_first if seeds == 1 else in_the_end), found


@pytest.mark.parametrize("others", [{}, {"periodic": True}, {"max_lag": 5, "max_doppler_cycles": 0.4}])
@pytest.mark.parametrize("unit", ["signs", "bits", "codes", "degrees"])
def test_a_set_from_numpy_is_judged_by_the_definitions(tmp_path, others, unit):
    bits = 1 if unit in ("signs", "bits") else 3
    design, numbers = (
        codes(3, 22, phase_bits=bits, **others),
        np.random.default_rng(3).integers(2**bits, size=(22, 3)),
    )
    written = {"signs": 1 - 2 * numbers, "degrees": 45 * numbers}.get(unit, numbers)
    np.savetxt(tmp_path / "own.csv", written, fmt="%d", delimiter=",")
    (tmp_path / "design.json").write_text(json.dumps(design))
    told = ["--unit", "deg"] if unit == "degrees" else []
    analysis = json.loads(program.run(tmp_path, "analyze", "design.json", "own.csv", *told))

    levels = over_the_band(design, np.exp(2j * np.pi * numbers / 2**bits)) / 22
    is_own, energies = np.eye(3, dtype=bool), (levels**2).sum(axis=(1, 2, 3)) / 3
    integrated = np.trapezoid(energies) / 100 if len(levels) > 1 else energies[0]
    expected = {
        "peak_sidelobe_db": 20 * np.log10(levels.max()),
        "worst_auto_db": 20 * np.log10(levels[:, is_own].max()),
        "worst_cross_db": 20 * np.log10(levels[:, ~is_own].max()),
        "integrated_sidelobe_db": 10 * np.log10(integrated),
        "merit_factor": 1 / integrated,
    }
    assert {name: analysis["figures"]["codes"][name] for name in expected} == pytest.approx(
        expected, abs=0.01
    )
    assert analysis["figures"]["worst_correlation_db"] == analysis["figures"]["codes"]["peak_sidelobe_db"]


def test_a_family_is_listed_and_exported_as_signs_and_as_bits(tmp_path):
    (tmp_path / "design.json").write_text(json.dumps(codes(4, 64)))
    program.run(
        tmp_path, "design", "design.json", "--family", "gold", "--signs", "signs.csv", "--codes", "bits.csv"
    )
    signs, bits = (
        np.loadtxt(tmp_path / name, delimiter=",", skiprows=1) for name in ("signs.csv", "bits.csv")
    )
    assert signs.shape == (63, 4)
    np.testing.assert_array_equal(signs, 1 - 2 * bits)
    assert set(np.round(correlations(codes(4, 63, periodic=True), signs)).flat) == {0, 1, 15, 17}

    header, *rows = (
        line.split(",") for line in program.run(tmp_path, "families", "design.json").splitlines()
    )
    gold = dict(zip(header, next(row for row in rows if row[0] == "gold"), strict=True))
    assert float(gold["peak_sidelobe_db"]) == pytest.approx(level_db(codes(4, 63), signs))


SCRIPTED = [codes(3, 20, max_lag=7), codes(2, 15, max_lag=4, periodic=True), codes(1, 13, phase_bits=1)]


def scripted_curves(tmp_path, design, script):
    """Writes codes and a script for them, and returns the levels that it must draw, by lag from 0 up."""
    (tmp_path / "design.json").write_text(json.dumps(design | {"solver": {"effort": 0.01}}))
    program.run(tmp_path, "design", "design.json", "--out=x.npy", f"--out={script}")
    levels = correlations(design, np.load(tmp_path / "x.npy")) / design["samples"]
    levels = (
        levels[..., : design["max_lag"] + 1] if design.get("periodic") else levels[..., design["max_lag"] :]
    )
    is_own = np.eye(design["antennas"], dtype=bool)
    curves = [levels[pairs].max(axis=0) for pairs in (is_own, ~is_own) if pairs.any()]
    curves[0][0] = 1
    return np.transpose(curves)


@pytest.mark.filterwarnings("ignore:.*non-interactive")
@pytest.mark.parametrize("design", SCRIPTED)
def test_the_numpy_script_draws_the_correlations(tmp_path, monkeypatch, design):
    expected = scripted_curves(tmp_path, design, "draw.py")
    monkeypatch.chdir(tmp_path)
    plt.switch_backend("agg")
    plt.close("all")
    runpy.run_path("draw.py")
    drawn = np.transpose([line.get_ydata()[line.get_xdata() >= 0] for line in plt.gca().lines])
    np.testing.assert_allclose(10 ** (drawn / 20), expected, atol=1e-6)


@pytest.mark.skipif(not shutil.which("octave-cli"), reason="Octave is not installed")
@pytest.mark.parametrize("design", SCRIPTED)
def test_the_matlab_script_draws_the_correlations_in_octave(tmp_path, design):
    expected = scripted_curves(tmp_path, design, "draw.m")
    stand_ins = "plot = @(x, y) csvwrite('curves', y(x >= 0, :)); xlabel = ylabel = legend = @(varargin) 0;"
    subprocess.run(["octave-cli", "--norc", "--eval", f"{stand_ins} draw"], cwd=tmp_path, check=True)
    drawn = np.loadtxt(tmp_path / "curves", delimiter=",", ndmin=2)
    np.testing.assert_allclose(10 ** (drawn / 20), expected, atol=1e-6)
