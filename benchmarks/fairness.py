"""For each lab over 2,000 seeds: honest answers refused, shortcuts passed, mistakes recognised.

Name labs on the command line to measure only those. ``--steps`` adds a line for each step.
"""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from benchmarks._measure import set_up_django
from labs.kit.testing import Fairness, measure_fairness
from tests.labs.student import real_labs, solvers_of

COLUMNS = (
    "Lab",
    "Honest answers marked wrong",
    "Another variant's key",
    "The example's key",
    "The commonest key",
    "Numeric steps whose known mistakes are all recognised",
)


def measure(slug: str, seeds: int) -> Fairness:
    lab = next(lab for lab in real_labs() if lab.slug == slug)
    return measure_fairness(lab, solvers_of(lab), range(seeds), every_run=False, neighbours=3)


def print_row(slug: str, found: Fairness, by_step: bool) -> bool:
    """A shortcut's cell has the share of all steps that it passes, and that of its best step."""
    steps, tried, shortcuts = found.copies_tried, found.mistakes_tried, found.shortcuts.values()
    told = sum(0 < tried[step] == found.mistakes_recognised[step] for step in steps)
    shares = (f"{100 * s.rate:.1f} % ({100 * max(s.by_step.values()):.0f} %)" for s in shortcuts)
    cells = (f"`{slug}`", len(found.marked_wrong), *shares, f"{told} of {len(steps)}")
    print("", *cells, "", sep=" | ", flush=True)
    for step in found.shortcuts["commonest"].tried if by_step else ():
        shares = (f"{100 * shortcut.by_step.get(step, 0):.0f} %" for shortcut in shortcuts)
        print("", step, "", *shares, "", "", sep=" | ")
    for seed, step, solver in found.marked_wrong[:10]:
        print(f"{slug}: seed {seed}, step {step}, solver {solver}", file=sys.stderr)
    return not found.marked_wrong and not any(shortcut.pays for shortcut in shortcuts)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("labs", nargs="*")
    parser.add_argument("--seeds", type=int, default=2000)
    parser.add_argument("--steps", action="store_true")
    asked = parser.parse_args()
    set_up_django()
    known = [lab.slug for lab in real_labs()]
    if unknown := sorted(set(slugs := asked.labs or known) - set(known)):
        parser.error(f"no such lab: {', '.join(unknown)}")
    print("", *COLUMNS, "", sep=" | ", flush=True)
    with ProcessPoolExecutor(initializer=set_up_django) as pool:
        results = zip(slugs, pool.map(partial(measure, seeds=asked.seeds), slugs), strict=True)
        verdicts = [print_row(slug, found, asked.steps) for slug, found in results]
    sys.exit(not all(verdicts))
