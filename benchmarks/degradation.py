"""What the simulated batches teach, over 1,000 seeds for each parameter."""

import numpy as np

from benchmarks._measure import report, set_up_django
from engine.sampling import no_progress
from labs.degradation.lab import LAB
from labs.degradation.shared.study import Study
from labs.degradation.steps.sample import merits, split_batch
from labs.kit.playing import fresh_work

SEEDS = 1000


def measure(parameter: str) -> None:
    works = (fresh_work(LAB, seed, parameter=parameter) for seed in range(SEEDS))
    studies = [Study(w.variant, split_batch(w, seed, no_progress)) for seed, w in enumerate(works)]
    errors = np.array([study.error for study in studies])
    percentiles = ", ".join(f"{error:.1f}" for error in np.percentile(errors, [5, 50, 95]))
    report(f"{parameter}: mean error in %, percentiles 5, 50 and 95", percentiles)
    for allowed in (5, 7):
        report(f"{parameter}: models fit at {allowed}%", f"{np.mean(errors <= allowed):.0%}")
    report(f"{parameter}: samples with a fault", str(sum(not all(merits(s)) for s in studies)))


if __name__ == "__main__":
    set_up_django()
    measure("gain")
    measure("voltage")
