"""Awkward measurements that a teacher might bring, each with its limits."""

import numpy as np

TIMES = ["0", "500", "1000", "2000"]
AGES = np.array([0, 0.25, 0.5, 1])


def as_option(rows, columns=TIMES):
    return {"columns": columns, "rows": np.asarray(rows, float).tolist()}


def awkward_tables(seed=0):
    rng = np.random.default_rng(seed)
    z, noise = rng.standard_normal((61, 1)), 0.02 * rng.standard_normal((61, 4))
    falling = 22 + 5 * z - 3 * AGES + noise
    nearly_constant = np.full((61, 4), 5.0)
    nearly_constant[0] = 6
    dead = falling.copy()
    dead[0, 2:] = 1e30
    return {
        "ties": (np.round(falling / 8), 3, None),
        "huge": (falling * 1e25, None, None),
        "tiny and negative": (falling * -1e-25, -2.5e-24, -1.8e-24),
        "rising": (np.exp(z / 2 + AGES + noise), None, None),
        "about zero": (z - z.mean() + noise, -1, 0),
        "narrow": (10_000 + 0.3 * z - 0.2 * AGES + noise, 9999.7, None),
        "collapsing": (10 + np.sign(z) * [5, 0.3, 0.02, 0.01] + noise / 10, 9.99, None),
        "all fail in the end": (22 + z - 20 * AGES + noise, 17, None),
        "one part differs": (nearly_constant, 5.5, None),
        "a dead part": (dead, None, 24),
    }


def options_of(name):
    rows, low, high = awkward_tables()[name]
    return {"measurements": as_option(rows), "measured_low": low, "measured_high": high}
