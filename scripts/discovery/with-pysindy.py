"""PySINDy on the files that bench.js --write made: the best of 24 polynomial settings, by simulation."""

import itertools
import json
import sys
import time
import warnings
from pathlib import Path

import numpy as np
import pysindy as ps
from scipy.integrate import solve_ivp

DEGREES, THRESHOLDS, WINDOWS = (1, 2, 3), (0.01, 0.05, 0.1, 0.3), (15, 51)
MOST_EVALUATIONS = 20_000
warnings.simplefilter("ignore")


def simulated(model, start, times):
    powers, coefficients = model.feature_library.powers_, model.coefficients()
    evaluations = itertools.count()

    def rate(_, state):
        if next(evaluations) > MOST_EVALUATIONS or not np.all(np.abs(state) < 1e8):
            raise OverflowError
        return coefficients @ np.prod(state**powers, axis=1)

    try:
        solution = solve_ivp(rate, times[[0, -1]], start, "LSODA", times, rtol=1e-6, atol=1e-9)
    except OverflowError:
        return None
    return solution.y.T if solution.success else None


def r_squared(truth, states):
    if states is None:
        return -np.inf
    return 1 - np.sum((truth - states) ** 2) / np.sum((truth - truth.mean(axis=0)) ** 2)


def best_model(times, noisy):
    models = [
        ps.SINDy(
            optimizer=ps.STLSQ(threshold=threshold),
            feature_library=ps.PolynomialLibrary(degree=degree),
            differentiation_method=ps.SmoothedFiniteDifference(smoother_kws={"window_length": window}),
        ).fit(noisy, t=times)
        for degree, threshold, window in itertools.product(DEGREES, THRESHOLDS, WINDOWS)
    ]
    return max(models, key=lambda model: r_squared(noisy, simulated(model, noisy[0], times)))


scores, seconds = [], []
for path in sorted(Path(sys.argv[1]).glob("*.csv")):
    table = np.loadtxt(path, delimiter=",", skiprows=1)
    began = time.perf_counter()
    model = best_model(table[:, 0], table[:, 1:])
    seconds.append(time.perf_counter() - began)
    truths = np.array(json.loads(path.with_suffix(".json").read_text()))
    scores.append([r_squared(truth, simulated(model, truth[0], table[:, 0])) for truth in truths])

retraced, second = np.sum(np.array(scores) > 0.9, axis=0)
print(f"Of {len(scores)}: {retraced} retraced, {second} from the second start. Median {np.median(seconds):.2f} s.")
