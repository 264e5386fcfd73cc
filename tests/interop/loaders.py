"""How other programs read each export."""

import json
from pathlib import Path

import numpy as np
import scipy.io
import sigmf

# The extensions, and how far each may move a metric.
PRECISION = {"json": 1e-9, "csv": 1e-9, "npy": 1e-9, "mat": 1e-9, "sigmf": 1e-6, "cf32": 1e-6, "sc16": 1e-4}
ALL_OUTPUTS = [f"--out=x.{extension}" for extension in PRECISION if extension != "json"]


def load(path: Path, antennas: int) -> np.ndarray:
    match path.suffix:
        case ".json":
            return np.exp(1j * np.array(json.loads(path.read_bytes())["phases_rad"]))
        case ".csv":
            return np.exp(1j * np.genfromtxt(path, delimiter=",", skip_header=1))
        case ".npy":
            return np.load(path)
        case ".mat":
            return scipy.io.loadmat(path)["X"]
        case ".sigmf":
            return np.array(sigmf.fromarchive(path)[:])
        case ".cf32":
            return np.fromfile(path, np.complex64).reshape(-1, antennas)
        case _:
            return np.fromfile(path, np.int16).reshape(-1, antennas, 2) @ [1, 1j] / 32767
