"""The manual's links lead somewhere, and its table of papers names real steps."""

import re

from relialab.courses.catalogue import all_labs
from tests.processes import ROOT


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_has_its_target():
    broken = []
    for page in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md")):
        for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?(.*?)\)", page.read_text("utf-8")):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append((page.name, path, anchor))
    assert broken == []


def test_each_paper_leads_to_steps_of_its_lab():
    table = (ROOT / "docs/methods.md").read_text("utf-8")
    rows = re.findall(r"^\| (\d+) \|[^|]+\| `(.+?)` \|([^|]+)\|", table, re.MULTILINE)
    assert [int(number) for number, _slug, _steps in rows] == [*range(1, 24)]
    for _number, slug, steps in rows:
        assert {*re.findall("`(.+?)`", steps)} <= {step.id for step in all_labs()[slug].steps}
