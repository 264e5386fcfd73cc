// The WebAssembly build against values computed in NumPy from the definitions.
import { test } from "node:test";

import { LARGE, NORMAL } from "../../benches/cases.js";
import { analyze, design } from "../../dist/phasewright.js";
import { assertClose, loadBinding, testPhases } from "./support.js";

const { GradientProbe } = loadBinding();

const CASES = {
  normal: {
    wanted: NORMAL,
    metrics: {
      alpha: 513.4439878172,
      pattern_error: 363504388.1765,
      correlation_energy: 205834.217263,
      peak_correlation_db: -4.889729681,
    },
    gradientNorm: 37115795.678,
    derivative: 606783.39034,
  },
  large: {
    wanted: LARGE,
    metrics: {
      alpha: 131415.9088587,
      pattern_error: 2.461384557594e13,
      correlation_energy: 7209025925.714,
      peak_correlation_db: -4.643767759,
    },
    gradientNorm: 4.45351814551e11,
    derivative: 175602559.99,
  },
};

for (const [name, { wanted, metrics, gradientNorm, derivative }] of Object.entries(CASES)) {
  const start = testPhases(wanted);
  const objective = metrics.pattern_error + 25 ** 2 * metrics.correlation_energy;

  test(`the ${name} case's metrics hold to 1e-9, from a run of no iterations and from analyze`, async () => {
    const unmoved = await design({ ...wanted, stop: { max_iterations: 0 } }, { start });
    for (const reported of [unmoved.metrics, (await analyze(wanted, start)).metrics]) {
      for (const [metric, value] of Object.entries({ ...metrics, objective })) {
        assertClose(reported[metric], value, 1e-9, metric);
      }
    }
  });

  for (const [precision, tolerance] of Object.entries({ f64: 1e-9, f32: 1e-3 })) {
    test(`the ${name} case's vector kernels give the value and gradient to ${tolerance} in ${precision}`, () => {
      const probe = new GradientProbe(JSON.stringify(wanted), precision);
      const phases = Float64Array.from(start.flat());
      const gradient = probe.gradientAt(phases);
      assertClose(probe.objectiveAt(phases), objective, tolerance, "f");
      assertClose(Math.sqrt(gradient.reduce((sum, g) => sum + g * g, 0)), gradientNorm, tolerance, "‖grad f‖");
      assertClose(gradient[5 * wanted.antennas + 3], derivative, tolerance, "∂f/∂phase[5,3]");
      probe.free();
    });
  }
}
