"""What a first visit transfers for each step that shows no chart: the page and all its files."""

import re
import sys
import tempfile
import time
from functools import cache
from pathlib import Path
from urllib.parse import urljoin

from benchmarks._browser import Browser
from benchmarks._campus import connect, cookie_of
from benchmarks._measure import report
from tests.processes import Sites

_FILES = r'(?:src|href)="(/static/[^"]+)"|(?:from |url\()"(\.[^"]+)"'


def main(sites: Sites) -> bool:
    site = sites("--demo")
    connect(sites.env)
    from relialab.accounts.models import User

    browser = Browser(site.url, cookie_of(User.objects.get(username="student")))
    static = cache(browser.ask)

    def files_of(path: str, text: str) -> set[str]:
        found = {urljoin(path, "".join(match)) for match in re.findall(_FILES, text)}
        return found.union(*(files_of(file, static(file).text) for file in found))

    weights = {}
    for lab in site.api("student", "labs/")["results"]:
        url = f"attempts/{site.api('student', 'attempts/', {'lab': lab['slug']})['id']}/"
        while step := (state := site.api("student", url))["step"]:
            if state["status"] == "waiting":
                time.sleep(0.05)
                continue
            if "<lab-chart" not in (page := browser.ask("/" + url)).text:
                files = sum(static(file).size for file in files_of("/", page.text))
                weights[f"{lab['slug']}, {step['id']}"] = (page.size + files) / 1000
            site.api("student", url + "answers/", site.api("teacher", url + "key/"))
    name = max(weights, key=weights.__getitem__)
    label = f"The heaviest of {len(weights)} pages: {name}"
    return report(label, f"{weights[name]:.0f} kB", "under 100", weights[name] < 100)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Sites(Path(folder)) as started:
        is_met = main(started)
    sys.exit(not is_met)
