"""From the click on "Run" to the drawn chart of 10^4 lives, in Chromium, on a real server."""

import statistics
import sys
import tempfile
from pathlib import Path

from benchmarks._measure import report
from tests.browser.visitor import Visitor, launch_chromium
from tests.labs.lifetime.solver import solve
from tests.processes import Sites

ROUNDS = 7
_CLICK_AND_WAIT = """async () => {
    const start = performance.now();
    const old = document.getElementById("workspace");
    document.querySelector("answer-form [type=submit]").click();
    const frame = () => new Promise(requestAnimationFrame);
    while (old.isConnected || !document.querySelector("lab-chart[data-drawn]")) await frame();
    await frame();
    return performance.now() - start;
}"""


def milliseconds(student: Visitor, *, reload: bool) -> float:
    student.page.goto("/labs/lifetime/")
    student.press("Тренировка")
    student.solve(solve, until="mixed-run")
    if reload:
        student.page.reload()
    student.page.wait_for_timeout(1500)  # The student reads the step.
    return float(student.page.evaluate(_CLICK_AND_WAIT))


def main() -> bool:
    with (
        tempfile.TemporaryDirectory() as folder,
        Sites(Path(folder)) as sites,
        launch_chromium() as browser,
    ):
        student = Visitor(browser, sites("--demo")).sign_in("student")
        usual, reloaded = (
            statistics.median(milliseconds(student, reload=reload) for _ in range(ROUNDS))
            for reload in (False, True)
        )
    return all(
        [
            report("click to chart", f"{usual:.0f} ms", "under 500", usual < 500),
            report(
                "the same just after a reload", f"{reloaded:.0f} ms", "under 500", reloaded < 500
            ),
        ]
    )


if __name__ == "__main__":
    sys.exit(not main())
