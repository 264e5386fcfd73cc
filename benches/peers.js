// The Python process in which the peers run, on one native thread.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

import { ROOT } from "../xtask/js/paths.js";

export function startPeers() {
  // The two OpenBLAS settings would pin NumPy to kernels slower than the processor allows.
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, PHASEWRIGHT_PYTHON = "python3", ...inherited } = process.env;
  const oneThread = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", VECLIB_MAXIMUM_THREADS: "1" };
  const python = spawn(PHASEWRIGHT_PYTHON, ["benches/peers/main.py"], {
    cwd: ROOT,
    env: { ...inherited, ...oneThread, PYTHONPATH: "tests/interop" },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const answers = createInterface(python.stdout)[Symbol.asyncIterator]();
  return {
    /**
     * @param {string} task A function of peers/main.py.
     * @param {object} [named] Its arguments.
     * @returns {Promise<any>}
     */
    async call(task, named = {}) {
      python.stdin.write(`${JSON.stringify([task, named])}\n`);
      const { done, value } = await answers.next();
      if (done) throw new Error(`Python ended during ${task}.`);
      return JSON.parse(value);
    },
    close: () => python.stdin.end(),
  };
}
