"""For each lab over 2,000 seeds: honest answers refused, copies passed, mistakes recognised.

Name labs on the command line to measure only those.
"""

import sys

from benchmarks._measure import report, set_up_django
from labs.kit import Lab
from labs.kit.testing import measure_fairness
from tests.labs.student import real_labs, solvers_of

SEEDS = 2000


def is_fair(lab: Lab) -> bool:
    found = measure_fairness(lab, solvers_of(lab), range(SEEDS))
    wrong, copied = len(found.marked_wrong), found.copy_rate
    for step, tried in found.copies_tried.items():
        report(f"{lab.slug}, {step}: copies that pass", f"{found.copies_passed[step] / tried:.1%}")
    recognised = found.mistakes_recognised.total() / found.mistakes_tried.total()
    report(f"{lab.slug}: known mistakes told their cause", f"{recognised:.1%}")
    return all(
        [
            report(f"{lab.slug}: honest answers marked wrong", str(wrong), "0", wrong == 0),
            report(f"{lab.slug}: copies that pass", f"{copied:.1%}", "at most 10%", copied <= 0.1),
        ]
    )


if __name__ == "__main__":
    set_up_django()
    wanted = sys.argv[1:]
    verdicts = [is_fair(lab) for lab in real_labs() if not wanted or lab.slug in wanted]
    sys.exit(not all(verdicts))
