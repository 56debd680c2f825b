"""Sizes are checked before the work is done."""

import json
import subprocess
import sys

import pytest
from rest_framework import serializers

from relialab.intake.serializers import BoundedDict, BoundedList
from relialab.workbench.calculators import CALCULATORS
from tests.oversized import SAID
from tests.processes import ROOT
from tests.school import client_for


@pytest.mark.process
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_each_is_refused_briefly_within_100_megabytes():
    command = [sys.executable, "-m", "tests.oversized", "100"]
    found = json.loads(subprocess.check_output(command, cwd=ROOT))
    for name, said in SAID.items():
        assert said in found[name][0], name
        assert len(found[name][0]) < 3000, name


def containers(field):
    if isinstance(field, serializers.Serializer):
        for inner in field.fields.values():
            yield from containers(inner)
    elif child := getattr(field, "child", None):
        yield field
        yield from containers(child)


@pytest.mark.parametrize("kind", CALCULATORS)
def test_every_list_of_every_calculator_has_a_bound(kind):
    found = list(containers(CALCULATORS[kind].serializer()))
    assert found
    assert [field for field in found if not isinstance(field, BoundedList | BoundedDict)] == []


def test_ten_faults_are_listed_at_most(school):
    model = {"time": 1, "elements": [{}] * 200}
    reply = client_for(school.student).post("/api/v1/calculators/lifetime/", model).json()
    assert list(reply["problems"]) == [f"elements[{index}].law" for index in range(10)]
