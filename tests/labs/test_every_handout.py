"""Every lab has the same few files, an illustrated theory, and its place in the course."""

import re
from importlib import resources

import pytest
from django.utils import translation

from labs.kit import Chart, Drawing, Text
from relialab.courses.catalogue import all_labs, labs_before
from tests.labs.student import labs_with_help

pytestmark = pytest.mark.parametrize("lab", labs_with_help(), ids=lambda lab: lab.slug)

FIXED = {"__init__.py", "lab.py", "variant.py", "causes.py", "steps", "theory", "locale"}
OPTIONAL = {"options.py", "shared", "templates", "solver.py", "__pycache__"}


def test_the_folder_has_the_common_layout(lab):
    names = {entry.name for entry in resources.files(lab.package).iterdir()}
    assert FIXED <= names <= FIXED | OPTIONAL
    homes = {type(step).__module__ for step in lab.steps}
    assert all(home.startswith(f"{lab.package}.steps.") for home in homes), homes
    assert lab.causes.__module__ == f"{lab.package}.causes"


def test_the_theory_has_the_same_sections_and_pictures_in_both_languages(lab):
    outlines = []
    for language in ("en", "ru"):
        with translation.override(language):
            blocks = lab.theory()
        named = (block for block in blocks if isinstance(block, Chart | Drawing | Text))
        outlines.append(
            [n for block in named if (n := getattr(block, "name", None) or block.anchor)]
        )
        assert sum(isinstance(block, Chart | Drawing) for block in blocks) >= 2
        prose = " ".join(str(block.markdown) for block in blocks if isinstance(block, Text))
        assert "{{" not in prose
        assert "{#" not in prose
        sources = (
            r"misprint|\bpapers? \d|\bthe (paper|manuals?|source)\b|опечат|\bстать[яеиё]|пособи"
        )
        assert not re.search(sources, prose, re.IGNORECASE)
    assert outlines[0] == outlines[1]


def test_every_figure_stands_on_the_theory_page(lab):
    source = (resources.files(lab.package) / "theory/en.md").read_text("utf-8")
    assert set(re.findall(r"^\{\{ (\S+) \}\}$", source, re.MULTILINE)) == lab.figures.keys()


def test_the_catalogue_gives_its_length_and_the_labs_before_it(lab):
    assert 10 <= lab.minutes <= 180
    assert len(labs_before(lab)) == len(lab.builds_on)
    order = list(all_labs())
    assert all(order.index(slug) < order.index(lab.slug) for slug in lab.builds_on)
