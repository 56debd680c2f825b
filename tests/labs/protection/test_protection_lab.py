import pytest

from labs.kit import Drawing, systems
from labs.kit.playing import demonstration, fresh_work
from labs.protection import content, keys
from labs.protection.lab import LAB
from labs.protection.variant import Variant, stages_with

TABLE_4_2 = {
    **dict.fromkeys(("D1", "D2", "D3"), (0.85, 0.95)),
    **dict.fromkeys(("V1", "V2"), (0.85, 0.92)),
    **dict.fromkeys(("A1", "A2"), (0.93, 0.97)),
    **dict.fromkeys(("OP", "GUARD"), (1, 0.995)),
    "REC": (0.92, 0.97),
    "CPU": (0.95, 0.99),
    "PANEL": (0.95, 0.98),
}


def test_the_full_system_matches_the_reference():
    r, p = ({device: pair[side] for device, pair in TABLE_4_2.items()} for side in (0, 1))
    table = content.table_of(Variant(stages_with(3, 2, 2), r, p, (), ()))
    assert table.works.sum() == 581
    assert table.probability[table.works].sum() == pytest.approx(0.9449100241, rel=1e-9)
    assert table.probability @ table.efficiency == pytest.approx(0.9171005678, rel=1e-9)


def test_variants_drop_devices_name_a_live_state_and_differ_in_their_best_improvement():
    variants = [fresh_work(LAB, seed).variant for seed in range(80)]
    for variant in variants:
        assert len(systems.devices_of(variant.stages)) < 12
        assert keys.state_probability(variant).value > 0 < keys.efficiency(variant).value
        assert all(0 < offer.value <= 1 for offer in variant.improvements)
    best = [keys.best_improvement(variant).value for variant in variants]
    assert max(map(best.count, best)) < 0.6 * len(best)


def test_the_archive_holds_every_successful_intrusion_on_the_model():
    work, step = demonstration(LAB)[-1].after, LAB.step("intrusions")
    found = step.result(work)
    assert found.repelled / found.runs == pytest.approx(
        work.results["all-states"]["effectiveness"], abs=0.03
    )
    assert sum(breach.count for breach in found.breaches) == found.runs - found.repelled
    drawings = [block for block in step.outcome(work) if isinstance(block, Drawing)]
    marked = [drawing.svg.count('class="failed"') for drawing in drawings]
    assert marked == [len(breach.broken) + len(breach.missed) for breach in found.breaches]
