"""For each lab over 2,000 seeds: honest answers refused, copies passed, mistakes recognised.

Name labs on the command line to measure only those.
"""

import sys
from concurrent.futures import ProcessPoolExecutor

from benchmarks._measure import set_up_django
from labs.kit.testing import Fairness, measure_fairness
from tests.labs.student import real_labs, solvers_of

SEEDS = 2000
COLUMNS = (
    "Lab",
    "Honest answers marked wrong",
    "Copies that pass",
    "On the worst step",
    "Numeric steps whose known mistakes are all recognised",
)


def measure(slug: str) -> Fairness:
    lab = next(lab for lab in real_labs() if lab.slug == slug)
    return measure_fairness(lab, solvers_of(lab), range(SEEDS), every_run=False)


def print_row(slug: str, found: Fairness) -> bool:
    steps, tried = found.copies_tried, found.mistakes_tried
    worst = max(found.copies_passed[step] / steps[step] for step in steps)
    told = sum(0 < tried[step] == found.mistakes_recognised[step] for step in steps)
    shares = (f"{100 * share:.1f} %" for share in (found.copy_rate, worst))
    cells = (f"`{slug}`", len(found.marked_wrong), *shares, f"{told} of {len(steps)}")
    print("", *cells, "", sep=" | ", flush=True)
    for seed, step, solver in found.marked_wrong[:10]:
        print(f"{slug}: seed {seed}, step {step}, solver {solver}", file=sys.stderr)
    return not found.marked_wrong and found.copy_rate <= 0.1


if __name__ == "__main__":
    set_up_django()
    slugs = sys.argv[1:] or [lab.slug for lab in real_labs()]
    print("", *COLUMNS, "", sep=" | ", flush=True)
    with ProcessPoolExecutor(initializer=set_up_django) as pool:
        verdicts = [*map(print_row, slugs, pool.map(measure, slugs))]
    sys.exit(not all(verdicts))
