"""SCRAM's own examples, and models of every law and group, get SCRAM's answers."""

import json
import shutil
import subprocess
from io import StringIO
from pathlib import Path
from xml.etree import ElementTree

import pytest
from django.core.management import call_command

from engine import fault_tree as engine
from relialab.workbench.calculators import CALCULATORS, BadModelError
from relialab.workbench.files import read_model
from tests.open_psa import TIME, event, gate, group, lone, tag, tree, uses

EXAMPLES = Path("/usr/share/scram/input")
pytestmark = pytest.mark.skipif(
    not (shutil.which("scram") and EXAMPLES.is_dir()), reason="needs SCRAM and its examples"
)

SOLVED = [
    "BSCU/BSCU",
    "Baobab/baobab1 Baobab/baobab1-basic-events",
    "Baobab/baobab2 Baobab/baobab2-basic-events",
    "CEA9601/CEA9601 CEA9601/CEA9601-basic-events",
    "Chinese/chinese Chinese/chinese-basic-events",
    "Chinese/chinese Chinese/high-prob",
    "Chinese/chinese Chinese/mcs_prob",
    "Chinese/chinese Chinese/mixed_mcs_prob",
    "HIPPS/HIPPS",
    "Lift/lift",
    "SmallTree/SmallTree",
    "Theatre/theatre",
    "ThreeMotor/three_motor",
    "TwoTrain/common_cause",
    "TwoTrain/two_train",
    "ne574/ne574",
]
REFUSED = "define-(initiating-event|event-tree|alignment|substitution|rule)|“scram”"


def ours(paths, keys, *options):
    options += tuple(f"--with={path}" for path in paths[1:])
    options += tuple(f"--only={key}" for key in keys)
    call_command("calc", "fault-tree", str(paths[0]), *options, stdout=(out := StringIO()))
    return json.loads(out.getvalue())


def scrams(paths, *options):
    """The probability, and the cut sets with a common cause named by its members."""
    command = ["scram", "--bdd", "--probability", "true", "--ccf", "true", *options, *paths]
    (found,) = ElementTree.fromstring(subprocess.check_output(command)).iter("sum-of-products")

    def name(literal):
        members = " ".join(member.get("name") for member in literal)
        return f"[{members}]" if literal.tag == "ccf-event" else literal.get("name")

    cuts = {frozenset(map(name, product)) for product in found.iter("product")}
    return pytest.approx(float(found.get("probability")), rel=1e-5, abs=0), cuts


def compare(paths):
    model = engine.read_open_psa_model(*(path.read_bytes() for path in paths))
    if not model.tree.coherent:
        expected, _ = scrams(paths, "--limit-order", "1")
        assert ours(paths, ["probability"])["probability"] == expected
        return
    expected, cuts = scrams(paths)
    answer = ours(paths, ["probability", "minimal_cut_count", "minimal_cut_sets"])
    assert (answer["probability"], answer["minimal_cut_count"]) == (expected, len(cuts))
    listed = answer["minimal_cut_sets"] or engine.minimal_cut_sets(model.tree)
    assert set(map(frozenset, listed)) == cuts


@pytest.mark.parametrize("names", SOLVED)
def test_an_example_has_scrams_probability_and_cut_sets(names):
    compare([EXAMPLES / f"{name}.xml" for name in names.split()])


def test_every_other_example_is_refused_by_name():
    solved = {EXAMPLES / f"{name}.xml" for names in SOLVED for name in names.split()}
    others = set(EXAMPLES.rglob("*.xml")) - solved
    assert others
    for path in others:
        with pytest.raises(BadModelError, match=REFUSED):
            read_model(path, CALCULATORS["fault-tree"])


@pytest.mark.parametrize(
    ("model", "factors", "first"),
    [
        ("beta-factor", [0.2], 4),
        ("MGL", [0.2, 0.3, 0.4], 2),
        ("MGL", [0.2, 0.3], 2),
        ("alpha-factor", [0.8, 0.1, 0.06, 0.04], 1),
        ("phi-factor", [0.8, 0.1, 0.06, 0.04], 1),
    ],
)
def test_common_cause_groups(tmp_path, model, factors, first):
    vote = tag("atleast", uses("A B C D"), min=3)
    pumps = group(model, "A B C D", tag("exponential", 1e-5, TIME), factors, first)
    path = tmp_path / "group.xml"
    path.write_bytes(tree(gate("T", "or", vote + uses("E")), event("E", 1e-3), pumps))
    compare([path])


@pytest.mark.parametrize(
    "law",
    [
        tag("GLM", 0.1, 1e-3, 2e-3, TIME),
        tag("Weibull", 2000, 1.7, 60, TIME),
        tag("periodic-test", 1e-3, 120, 100, TIME),
        tag("periodic-test", 1e-3, 0.03, 120, 100, TIME),
        tag("periodic-test", 1e-3, 1e-3, 120, 100, TIME),
        tag("periodic-test", 1e-3, 5e-3, 0.03, 120, 100, 0.02, 20, 1, 0.9, 0.05, TIME),
        tag("periodic-test", 1e-3, 5e-3, 0.03, 120, 100, 0.02, 20, 0, 0.9, 0.05, TIME),
    ],
    ids=range(7),
)
def test_laws_before_the_first_test_at_one_within_one_and_between_two(tmp_path, law):
    (path := tmp_path / "law.xml").write_bytes(lone(law))
    for time in ("50", "700", "710", "790"):
        expected, _ = scrams([path], "--mission-time", time)
        assert ours([path], ["probability"], "--time", time)["probability"] == expected
