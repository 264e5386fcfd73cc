"""The solvers that a user would pick instead. Neither stops by itself: the objective ends the run."""

from collections.abc import Callable

import numpy as np
import pymanopt
from scipy.optimize import minimize

from objective import Complex, Real

Evaluate = Callable[[Complex], tuple[float, Complex]]
UNLIMITED = 10**7


def scipy_lbfgsb(evaluate: Evaluate, start: Complex) -> None:
    """L-BFGS-B over the phases, which need no constraint."""

    def by_phase(phases: Real) -> tuple[float, Real]:
        waveform = np.exp(1j * phases).reshape(start.shape)
        value, gradient = evaluate(waveform)
        return value, (gradient * waveform.conj()).imag.ravel()

    options = {"maxiter": UNLIMITED, "maxfun": UNLIMITED, "ftol": 0, "gtol": 0}
    minimize(by_phase, np.angle(start).ravel(), jac=True, method="L-BFGS-B", options=options)


class _OncePerPoint:
    """pymanopt asks for the value and the gradient apart; one evaluation answers both."""

    def __init__(self, evaluate: Evaluate, shape: tuple[int, ...]) -> None:
        self.evaluate, self.shape = evaluate, shape
        self.point: Complex = np.empty(0, dtype=complex)

    def __call__(self, point: Complex) -> tuple[float, Complex]:
        if point is not self.point and not np.array_equal(point, self.point):
            self.point, self.answer = point, self.evaluate(point.reshape(self.shape))
        return self.answer


def pymanopt_cg(evaluate: Evaluate, start: Complex) -> None:
    """Riemannian conjugate gradients on the product of circles."""
    circles = pymanopt.manifolds.ComplexCircle(start.size)
    at = _OncePerPoint(evaluate, start.shape)

    @pymanopt.function.numpy(circles)
    def cost(point: Complex) -> float:
        return at(point)[0]

    @pymanopt.function.numpy(circles)
    def gradient(point: Complex) -> Complex:
        return at(point)[1].ravel()

    optimizer = pymanopt.optimizers.ConjugateGradient(
        max_iterations=UNLIMITED, max_cost_evaluations=UNLIMITED, min_step_size=0, verbosity=0
    )
    optimizer.run(pymanopt.Problem(circles, cost, euclidean_gradient=gradient), initial_point=start.ravel())


SOLVERS = {"scipy": scipy_lbfgsb, "pymanopt": pymanopt_cg}
