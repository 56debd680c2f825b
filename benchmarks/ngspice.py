"""How far the junction model's fixed 0.7 V is from ngspice's exponential transistor.

Needs the ``ngspice`` program. It solves every corner of the load lab's numbered variants and of
some drawn ones, and each element's greatest load is compared with the engine's.
"""

import re
import shutil
import statistics
import subprocess
import sys
from collections.abc import Mapping

from benchmarks._measure import report, set_up_django
from engine import load
from labs.kit.playing import fresh_work
from labs.load.lab import LAB

DRAWN = 20

# IS is a small silicon transistor's: 0.655 V at 1 mA and 0.715 V at 10 mA, at 27 °C.
_NETLIST = """common emitter
Vsupply u 0 {supply}
R1 u b {R1}
R2 b 0 {R2}
R3 u c {R3}
R4 e 0 {R4}
Q1 c b e silicon
.model silicon NPN(IS=1e-14 BF={beta})
.options reltol=1e-6
.control
set numdgt=12
op
print all
.endc
.end
"""


def simulated(values: Mapping[str, float]) -> dict[str, float]:
    """Each element's load at ngspice's operating point."""
    netlist = _NETLIST.format(**values)
    done = subprocess.run(["ngspice", "-b"], input=netlist, capture_output=True, text=True)
    volts = {node: float(v) for node, v in re.findall(r"(?m)^([ubce]) = (\S+)$", done.stdout)}
    if len(volts) < 4:
        raise RuntimeError(f"ngspice found no operating point for {values}: {done.stderr}")
    supply, base, collector, emitter = (volts[node] for node in "ubce")
    across = {"R1": supply - base, "R2": base, "R3": supply - collector, "R4": emitter}
    powers = {name: drop**2 / values[name] for name, drop in across.items()}
    return powers | {"VT1": across["R3"] / values["R3"]}


def largest_error(design: load.Design) -> tuple[str, float, bool]:
    """The element whose K max is furthest from ngspice's, that error, and if verdicts agree."""
    found = [
        simulated({name: ends[name in corner.high] for name, ends in design.limits.items()})
        for corner in load.corners(design)
    ]
    errors, agree = {}, True
    for name, ours in load.load_ranges(design).items():
        theirs = max(loads[name] for loads in found) / design.ratings[name]
        limit = load.load_limit(design.stage, name)
        errors[name] = ours.max / theirs - 1
        agree &= (ours.max > limit) == (theirs > limit)
    element = max(errors, key=lambda name: abs(errors[name]))
    return element, errors[element], agree


def main() -> None:
    verdicts = []
    for number, variant in LAB.numbered.items():
        element, error, agree = largest_error(variant.design(load.JUNCTION))
        report(f"variant {number}: largest error of K max, in {element}", f"{error:+.1%}")
        verdicts.append(agree)
    report("numbered variants with the same overloads", f"{sum(verdicts)} of {len(verdicts)}")

    designs = (fresh_work(LAB, seed).variant.design(load.JUNCTION) for seed in range(DRAWN))
    _, errors, agreed = zip(*map(largest_error, designs), strict=True)
    sizes = [abs(error) for error in errors]
    report("drawn variants: largest error of K max, median", f"{statistics.median(sizes):.1%}")
    report("drawn variants: largest error of K max, worst", f"{max(sizes):.1%}")
    report("drawn variants with the same overloads", f"{sum(agreed)} of {DRAWN}")


if __name__ == "__main__":
    if not shutil.which("ngspice"):
        sys.exit("Install ngspice: this benchmark runs it.")
    set_up_django()
    main()
