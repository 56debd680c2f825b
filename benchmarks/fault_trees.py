"""The top probabilities of the Aralia fault trees, beside RePyability and SCRAM. Linux only.

Give it the folder with the trees and ``expected.csv`` (tree, probability).
"""

import argparse
import csv
import math
import multiprocessing
import os
import resource
import subprocess
import sys
import time
from multiprocessing.connection import Connection
from pathlib import Path

import repyability

from benchmarks._measure import report, side_by_side
from engine import fault_tree

RIVAL_SECONDS, RIVAL_BYTES = 20, 6 * 10**9
CALC = [sys.executable, "-c", "from relialab.cli import main; main()", "calc", "fault-tree"]


def ours(path: Path) -> float:
    return fault_tree.probability(*fault_tree.read_open_psa(path.read_bytes()))


def scram(path: Path) -> None:
    """It always derives cut sets too. Limiting them to one event spares it nearly all of that."""
    options = ["--bdd", "--probability", "true", "--limit-order", "1", "-o", os.devnull]
    subprocess.run(["scram", *options, path], check=True)


def _repyability(tree: fault_tree.FaultTree, q: dict[str, float], pipe: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_DATA, (RIVAL_BYTES, RIVAL_BYTES))
    gates = {
        name: ("vote", gate.k, list(gate.inputs)) if gate.k else (gate.type, list(gate.inputs))
        for name, gate in tree.gates.items()
    }
    start = time.perf_counter()
    try:
        found = repyability.FaultTree(gates, q, tree.top).top_event_probability()
    except (ValueError, MemoryError, RuntimeError):
        found = math.nan
    pipe.send((found, time.perf_counter() - start))


def repyability_seconds(path: Path, expected: float) -> float | None:
    """None unless it gives the known figure in time. It is spared reading the file."""
    receiving, sending = multiprocessing.Pipe(duplex=False)
    model = fault_tree.read_open_psa(path.read_bytes())
    child = multiprocessing.get_context("fork").Process(target=_repyability, args=(*model, sending))
    child.start()
    found, seconds = receiving.recv() if receiving.poll(RIVAL_SECONDS) else (math.nan, None)
    child.kill()
    child.join()
    return seconds if math.isclose(found, expected, rel_tol=1e-5) else None


def command(*paths: Path) -> tuple[int, str, float, float]:
    """The exit status, the last line printed, the seconds and the peak megabytes."""
    start = time.perf_counter()
    arguments = [*CALC, *paths, "--only", "probability"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as child:
        line = child.stdout.read().decode().splitlines()[-1]
        _, status, usage = os.wait4(child.pid, 0)
    seconds, megabytes = time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6
    return os.waitstatus_to_exitcode(status), line, seconds, megabytes


def main(folder: Path) -> bool:
    with (folder / "expected.csv").open() as file:
        rows = {folder / f"{row['tree']}.xml": row["probability"] for row in csv.DictReader(file)}
    known = {path: float(text) for path, text in rows.items() if text != "unknown"}
    mine, scrams, rivals, right = {}, {}, {}, 0
    print(f"{'seconds':<12}{'ours':>10}{'SCRAM':>10}{'RePyability':>14}")
    for path, expected in known.items():
        right += math.isclose(ours(path), expected, rel_tol=1e-5)
        work = {"ours": lambda p=path: ours(p), "scram": lambda p=path: scram(p)}
        mine[path], scrams[path] = side_by_side(work, rounds=3).values()
        if (seconds := repyability_seconds(path, expected)) is not None:
            rivals[path] = seconds
        rival = "unsolved" if seconds is None else f"{seconds:.3f}"
        print(f"{path.stem:<12}{mine[path]:>10.3f}{scrams[path]:>10.3f}{rival:>14}", flush=True)

    slowest, total = max(mine.values()), sum(scrams.values())
    lead = sum(rivals.values()) / sum(mine[path] for path in rivals)
    ratio, whole = sum(mine.values()) / total, command(*known)[2] / total
    met = [
        report("known probabilities", str(right), f"all {len(known)}", right == len(known)),
        report("slowest tree", f"{slowest:.2f} s", "under 10", slowest < 10),
        report(f"RePyability / ours, {len(rivals)} trees", f"{lead:.1f}", "at least 3", lead >= 3),
        report("ours / SCRAM", f"{ratio:.2f}", "at most 2", ratio <= 2),
        report("one `relialab calc` of all / SCRAM", f"{whole:.2f}", "at most 2", whole <= 2),
    ]
    for path in rows.keys() - known.keys():
        status, line, seconds, megabytes = command(path)
        print(line)
        met += [
            report(f"{path.stem}, exit status", str(status), "0 or 2", status in (0, 2)),
            report(f"{path.stem}, time", f"{seconds:.1f} s", "under 60", seconds < 60),
            report(f"{path.stem}, memory", f"{megabytes:.0f} MB", "under 2000", megabytes < 2000),
        ]
    return all(met)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    sys.exit(not main(parser.parse_args().folder))
