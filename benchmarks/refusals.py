"""The processor time of refusing each input that is far too large, under a cap of 100 MB."""

import json
import subprocess
import sys

from benchmarks._measure import report

if __name__ == "__main__":
    found = subprocess.check_output([sys.executable, "-m", "tests.oversized", "100"])
    verdicts = [
        report(name.capitalize(), f"{seconds:.2f} s", "under 1", bool(said) and seconds < 1)
        for name, (said, seconds) in json.loads(found).items()
    ]
    sys.exit(not all(verdicts))
