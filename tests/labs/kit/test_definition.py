from dataclasses import dataclass, replace

import pytest
from django.core.exceptions import ValidationError

from labs.kit import NoFitVariantError, Step, Work
from labs.kit.playing import fresh_work, keyed_steps, play
from labs.kit.printed import gamma_table, phi_table
from tests.sample_lab.lab import LAB, Draw, Rectangle


def test_an_unfit_variant_is_redrawn():
    drawn = [LAB.draw_variant({"smallest": 999}, seed) for seed in range(30)]
    assert set(drawn) == {Rectangle(999, 1000), Rectangle(1000, 999)}
    with pytest.raises(NoFitVariantError):
        LAB.draw_variant({"smallest": 1000}, seed=1)


def test_options_get_their_defaults_and_are_checked():
    assert LAB.clean_options() == {"smallest": 100, "measurements": None}
    for bad in ({"smallest": 1}, {"largest": 5}):
        with pytest.raises(ValidationError) as caught:
            LAB.clean_options(bad)
        assert caught.value.message_dict.keys() == bad.keys()


def test_an_older_stored_variant_is_upgraded_and_a_newer_one_refused():
    assert LAB.load_variant({"width": 2, "height": 5}, version=1) == Rectangle(2, 5)
    with pytest.raises(ValueError, match="not yet 3"):
        LAB.load_variant({}, version=3)


def test_questions_come_from_the_pool():
    dealt = {tuple(LAB.draw_questions(1, seed, ["how", "when"])) for seed in range(20)}
    assert dealt == {("how",), ("when",)}


def test_steps_need_distinct_ids():
    with pytest.raises(ValueError, match="distinct"):
        replace(LAB, steps=(Draw(), Draw()))


def test_a_whole_key_runs_only_what_a_key_needs(monkeypatch):
    work = fresh_work(LAB, 5)
    assert [*keyed_steps(LAB, work, 5)][-1].after.answers == [*play(LAB, work, 5)][-1].after.answers
    monkeypatch.setattr(Draw, "run", None)
    without_recall = replace(LAB, steps=LAB.steps[:2])
    assert [p.step.id for p in keyed_steps(without_recall, work, 5)] == ["area", "draw", "review"]


def test_the_printed_tables_hold_textbook_values():
    assert str(phi_table().rows[19][7]) == "0.975002"  # Φ(1.96)
    assert str(gamma_table().rows[5][1]) == "0.8862"  # Γ(1.5) = √π/2


@dataclass(frozen=True)
class Dealt:
    size: int
    lab_version: int = 3


def test_a_stored_variant_keeps_the_steps_of_the_version_that_dealt_it():
    def step(name, **versions):
        return type(name, (Step,), {"id": name, **versions})()

    steps = [step("old", until=1), step("always"), step("new", since=2)]
    lab = replace(LAB, version=3, variant_type=Dealt, upgrades={}, steps=steps)

    def plan(variant):
        return [step.id for step in lab.plan(Work(variant, {}))]

    old = lab.load_variant({"size": 5}, 1)
    assert plan(old) == plan(lab.load_variant(lab.dump_variant(old), 3)) == ["old", "always"]
    assert plan(Dealt(5)) == [step.id for step in lab.present_steps] == ["always", "new"]
