"""The imitation lab over many students: what it teaches, and that no free pick is a dead end."""

import sys

import numpy as np

from benchmarks._measure import report, set_up_django
from labs.imitation.lab import LAB
from labs.kit.playing import Played, fresh_work, play
from tests.labs.imitation import picks

SEEDS = 300


def report_lessons(stress: str) -> None:
    works = [[*play(LAB, fresh_work(LAB, s, stress=stress), s)][-1].after for s in range(SEEDS)]
    control, new = ([LAB.step(s).result(w).trials for w in works] for s in ("control", "new-parts"))
    errors = np.array([[trial.error_percent for trial in trials] for trials in control])
    report(f"{stress}: mean error at the three times, %", str(errors.mean(axis=0).round(1)))
    report(f"{stress}: least and greatest error, %", f"{errors.min()}, {errors.max()}")
    report(f"{stress}: equations fit for use at 10 %", f"{(errors.max(axis=1) <= 10).mean():.0%}")
    pairs = np.array([[trial.pairs for trial in trials] for trials in new])
    passed, sound = pairs[..., 0] <= 800, pairs[..., 1] <= 800
    both = passed.any(axis=2) & ~passed.all(axis=2)
    commoner = np.maximum(sound.mean(axis=2), 1 - sound.mean(axis=2))
    report(f"{stress}: forecasts with both verdicts", f"{both.mean():.1%}")
    report(f"{stress}: verdicts that come true", f"{(passed == sound).mean():.1%}")
    report(f"{stress}: the same if all get the commoner outcome", f"{commoner.mean():.1%}")


def survives_careless_picks(stress: str) -> bool:
    counts, wrong = [], 0
    for seed in range(SEEDS):
        accepted = picks.accepted_pairs(picks.carelessly_measured(seed, stress))
        counts.append(len(accepted))
        for step in map(LAB.step, ("level", "link")):
            wrong += sum(len(picks.marked_wrong(Played(step, w, w))) for w in accepted)
    report(f"{stress}: pairs accepted", f"{sum(counts)} of {36 * SEEDS}")
    fewest = min(counts)
    return all(
        [
            report(f"{stress}: fewest pairs open to a student", str(fewest), "over 0", fewest > 0),
            report(f"{stress}: honest answers marked wrong", str(wrong), "0", wrong == 0),
        ]
    )


if __name__ == "__main__":
    set_up_django()
    verdicts = []
    for stress in ("current", "temperature"):
        report_lessons(stress)
        verdicts.append(survives_careless_picks(stress))
    sys.exit(not all(verdicts))
