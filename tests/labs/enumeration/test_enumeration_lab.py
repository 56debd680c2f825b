import pytest
from django.core.exceptions import ValidationError

from labs.enumeration.lab import LAB
from labs.enumeration.variant import STRUCTURES, Variant
from labs.kit import Work, check, systems
from labs.kit.playing import demonstration, fresh_work
from labs.kit.testing import measure_fairness
from tests.labs.enumeration.solver import SOLVERS


def test_the_systems_differ_and_each_has_a_short_list():
    assert len(set(STRUCTURES)) >= 12
    for stages in STRUCTURES:
        devices = systems.devices_of(stages)
        variant = Variant(stages, dict.fromkeys(devices, 0.9), {})
        assert 4 <= len(devices) <= 7
        assert min(len(variant.listed(subset)) for subset in ("working", "failed")) <= 16
    assert {fresh_work(LAB, seed).variant.stages for seed in range(120)} == set(STRUCTURES)


def test_example_3_2():
    done = demonstration(LAB)[-1].after
    assert done.answers["listing"]["states"] == ["1111", "1011", "0111"]
    assert done.results["all-states"]["reliability"] == pytest.approx(0.863621, abs=1e-6)


def test_a_bridge_without_its_link_is_a_known_mistake():
    r = {"D1": 0.9, "D2": 0.8, "CPU1": 0.85, "CPU2": 0.95, "LINK": 0.7}
    work = Work(Variant(STRUCTURES[13], r, {}), {})
    assert check(LAB.step("formula"), work, {"reliability": "0,963935"}).verdict == "correct"
    apart = 1 - (1 - 0.9 * 0.85) * (1 - 0.8 * 0.95)
    assert (
        check(LAB.step("formula"), work, {"reliability": apart}).findings["reliability"].cause
        == "no_link"
    )


def test_the_long_list_is_declined_at_no_cost():
    variant = next(v for seed in range(50) if len((v := fresh_work(LAB, seed).variant).r) == 7)
    assert (
        "more than 16"
        in check(LAB.step("subset"), Work(variant, {}), {"subset": "failed"}).errors["subset"]
    )


def test_the_run_does_not_give_away_the_formulas_answer():
    order = [step.id for step in LAB.steps]
    assert order.index("formula") < order.index("all-states")


@pytest.mark.parametrize(("lowest", "highest"), [(0.5, 0.55), (0.94, 0.99)])
def test_the_teachers_range_is_kept_and_stays_fair(lowest, highest):
    r = fresh_work(LAB, 1, lowest=lowest, highest=highest).variant.r.values()
    assert lowest <= min(r) <= max(r) <= highest
    found = measure_fairness(LAB, SOLVERS, range(60), lowest=lowest, highest=highest)
    assert (found.marked_wrong, found.copy_rate <= 0.1) == ([], True)
    with pytest.raises(ValidationError):
        LAB.clean_options({"lowest": highest, "highest": lowest})
