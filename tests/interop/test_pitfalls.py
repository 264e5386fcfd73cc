"""The pitfalls of tests/pitfalls.rs in which another program has to be the witness."""

import json

import judge
import numpy as np
import program
import pytest
from loaders import ALL_OUTPUTS, PRECISION, load


def test_no_export_mirrors_the_beam(tmp_path):
    beams = [{"center_deg": 30, "width_deg": 10}]
    design = program.design(tmp_path, {"antennas": 10, "beams": beams}, *ALL_OUTPUTS)["design"]
    angles = judge.grid_deg(design)
    for extension in PRECISION:
        power = judge.power(design, load(tmp_path / f"x.{extension}", 10), angles)
        assert angles[power.argmax()] == pytest.approx(30, abs=2), extension


def test_the_judge_s_steering_vector_is_matlab_s():
    steering = judge.signals({"spacing": 0.1 / 0.299792458}, np.eye(5), [45])
    assert steering[1, 0] == pytest.approx(0.0887 + 0.9961j, abs=1e-4)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("shape", [(5, 3), (4, 4)])
def test_either_memory_order_is_the_same_waveform(tmp_path, shape, order):
    x = np.exp(1j * np.random.default_rng(3).uniform(0, 6, shape))
    np.save(tmp_path / "start.npy", np.array(x, order=order))
    unmoved = {"solver": {"method": "um-gd"}, "stop": {"max_iterations": 0}}
    changes = {"samples": shape[0], "antennas": shape[1], "max_lag": 1} | unmoved
    design = program.design(tmp_path, changes, "--start=start.npy")["design"]
    np.testing.assert_allclose(load(tmp_path / "x.json", shape[1]), x, atol=1e-6)
    judge.assert_true(
        json.loads(program.run(tmp_path, "analyze", "x.json", "start.npy"))["metrics"], design, x
    )
