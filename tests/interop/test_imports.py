"""We read what NumPy, SciPy and sigmf write."""

import json

import judge
import numpy as np
import program
import pytest
import scipy.io
import sigmf

PHASES = np.random.default_rng(7).uniform(-np.pi, np.pi, (24, 5))
X = np.exp(1j * PHASES)
CLUTTER = {
    "fs": 1e6,
    "note": "text",
    "options": {"a": 1},
    "t": np.arange(24.0),
    "unused": np.zeros((900, 900)),
}


def write_npy(path, array, version):
    with path.open("wb") as file:
        np.lib.format.write_array(file, array, version)


def write_sigmf(path, samples, datatype):
    samples.tofile(path.with_suffix(".sigmf-data"))
    fields = {"core:datatype": datatype, "core:num_channels": 5}
    recording = sigmf.SigMFFile(data_file=path.with_suffix(".sigmf-data"), global_info=fields)
    recording.add_capture(0)
    recording.archive(str(path))


WRITERS = {
    "plain.npy": lambda path: np.save(path, X),
    "single.npy": lambda path: np.save(path, X.astype(np.complex64)),
    "by-column.npy": lambda path: np.save(path, np.asfortranarray(X)),
    "transposed.npy": lambda path: np.save(path, X.T),
    "transposed-copy.npy": lambda path: np.save(path, X.T.copy()),
    "big-endian.npy": lambda path: np.save(path, X.astype(">c16")),
    "batch-of-one.npy": lambda path: np.save(path, X[None]),
    "phases.npy": lambda path: np.save(path, PHASES.astype(np.float32)),
    "version-2.npy": lambda path: write_npy(path, X, (2, 0)),
    "version-3.npy": lambda path: write_npy(path, X, (3, 0)),
    "plain.mat": lambda path: scipy.io.savemat(path, {"X": X}),
    "compressed.mat": lambda path: scipy.io.savemat(path, CLUTTER | {"X": X}, do_compression=True),
    "single.mat": lambda path: scipy.io.savemat(path, {"X": X.T.astype(np.complex64)}, do_compression=True),
    "other-name.mat": lambda path: scipy.io.savemat(path, {"waveform": X} | CLUTTER),
    "degrees.mat": lambda path: scipy.io.savemat(path, {"phaseDeg": np.rad2deg(PHASES)}),
    "complex.txt": lambda path: np.savetxt(path, X),
    "complex.csv": lambda path: np.savetxt(path, X.T, delimiter=","),
    "pairs.csv": lambda path: np.savetxt(path, X.view(float), delimiter=";"),
    "degrees.tsv": lambda path: np.savetxt(path, np.rad2deg(PHASES), delimiter="\t", header="deg"),
    "utf-16.csv": lambda path: np.savetxt(path, PHASES, delimiter=",", encoding="utf-16"),
    "samples.cf32": lambda path: X.astype("<c8").tofile(path),
    "floats.sigmf": lambda path: write_sigmf(path, X.astype("<c8"), "cf32_le"),
    "integers.sigmf": lambda path: write_sigmf(path, (X.view(float) * (2**31 - 1)).astype(">i4"), "ci32_be"),
}


@pytest.fixture
def design(tmp_path):
    return program.design(tmp_path, {"stop": {"max_iterations": 0}})["design"]


@pytest.mark.parametrize("name", WRITERS)
def test_analyze_finds_the_metrics_of_the_array_that_was_saved(tmp_path, design, name):
    WRITERS[name](tmp_path / name)
    analysis = json.loads(program.run(tmp_path, "analyze", "design.json", name))
    judge.assert_true(analysis["metrics"], design, X, 1e-6)
    assert not any("unimodular" in warning for warning in analysis["warnings"])


def test_a_tapered_waveform_is_judged_as_it_is(tmp_path, design):
    tapered = X * np.hamming(5)
    np.save(tmp_path / "tapered.npy", tapered)
    analysis = json.loads(program.run(tmp_path, "analyze", "design.json", "tapered.npy"))
    judge.assert_true(analysis["metrics"], design, tapered)
    assert any("unimodular" in warning for warning in analysis["warnings"])


@pytest.mark.parametrize(
    ("name", "write", "cause"),
    [
        ("two.mat", lambda path: scipy.io.savemat(path, {"a": X, "b": X}), "several matrices (“a”, “b”)"),
        ("struct.mat", lambda path: scipy.io.savemat(path, {"s": {"X": X}}), "structs"),
        ("old.mat", lambda path: scipy.io.savemat(path, {"X": X}, format="4"), "save -v7"),
        ("zipped.npz", lambda path: np.savez(path, X=X), "numpy.save"),
        ("objects.npy", lambda path: np.save(path, X.astype(object)), "“|O”"),
        ("degrees.npy", lambda path: np.save(path, np.rad2deg(PHASES).astype(np.int16)), "--unit deg"),
    ],
)
def test_what_cannot_be_told_is_refused_with_the_cause(tmp_path, design, name, write, cause):
    write(tmp_path / name)
    outcome = program.attempt(tmp_path, "analyze", "design.json", name)
    assert outcome.returncode == 2
    assert cause in outcome.stderr
