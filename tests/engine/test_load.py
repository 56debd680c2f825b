import numpy as np
import pytest
from scipy.optimize import differential_evolution

from engine import load

RATINGS = dict.fromkeys(("R1", "R2", "R3", "R4"), 0.125) | {"VT1": 0.01}
VALUES = {"R1": 27e3, "R2": 5100, "R3": 4700, "R4": 470, "supply": 12, "beta": 40}


def common_emitter(*values, beta):
    stage = load.CommonEmitter()
    limits = {n: load.within(v, 0.1) for n, v in zip(stage.parameters, values, strict=False)}
    return load.Design(stage, limits | {"beta": beta}, RATINGS)


@pytest.mark.parametrize("model", [load.JUNCTION, load.SIMPLIFIED])
@pytest.mark.parametrize("make", [load.CommonEmitter, load.EmitterFollower])
def test_transistor_stages_obey_kirchhoff_and_the_model_in_every_region(make, model):
    rng, stage, regions = np.random.default_rng(1), make(model), set()
    for _ in range(300):
        v = {name: 10 ** rng.uniform(2, 5) for name in stage.resistors}
        v |= {"supply": rng.uniform(1, 30), "beta": rng.uniform(10, 500)}
        point = stage.solve(v)
        base, emitter, collector = (point.voltages[n] for n in ("base", "emitter", "collector"))
        across = {"R1": v["supply"] - base, "R2": base, "R3": v["supply"] - collector}
        across[stage.resistors[-1]] = emitter
        current = {name: volts / v[name] for name, volts in across.items()}
        i_base, i_collector = current["R1"] - current["R2"], point.loads["VT1"]
        assert current[stage.resistors[-1]] == pytest.approx(i_base + i_collector, abs=1e-12)
        for name, volts in across.items():
            assert point.loads[name] == pytest.approx(volts * current[name])

        regions.add(point.region)
        if point.region == "cut-off":
            assert (i_collector, emitter) == (0, 0)
            assert base <= 0.7
            continue
        assert base - emitter == pytest.approx(model.base_drop, abs=1e-9)
        if point.region == "saturation":
            assert collector - emitter == pytest.approx(0.2)
            assert 0 < i_collector < v["beta"] * i_base
        else:
            assert i_collector == pytest.approx(v["beta"] * i_base)
            assert model == load.SIMPLIFIED or collector - emitter >= 0.2
    assert len(regions) == (1 if model == load.SIMPLIFIED else len(stage.resistors) - 1)


@pytest.mark.parametrize(
    ("supply", "region", "loads"),
    [
        (15, "active", {"R1": 0.004, "R2": 0.02, "R3": 0.2, "DA1": 0.022}),
        # The output stops at −7 V, so 9 V drive 1.5 mA through R1 and R2.
        (8.5, "saturation", {"R1": 0.00225, "R2": 0.01125, "R3": 0.098, "DA1": 0.0155}),
    ],
)
def test_the_inverting_amplifier_by_hand(supply, region, loads):
    values = {"R1": 1000, "R2": 5000, "R3": 500, "supply": supply, "input_voltage": 2}
    point = load.InvertingAmplifier().solve(values)
    assert (point.region, point.loads) == (region, pytest.approx(loads))


@pytest.mark.parametrize(
    ("design", "element"),
    [
        (common_emitter(27e3, 5100, 4700, 470, 12, beta=(20, 60)), "R2"),
        (common_emitter(33e3, 4700, 2700, 160, 7, beta=(30, 200)), "R3"),
        (common_emitter(27e3, 4700, 3300, 470, 12, beta=(100, 250)), "R3"),
    ],
)
def test_the_peak_at_the_edge_of_saturation_is_what_a_global_optimiser_finds(design, element):
    def relief(values):
        return -load.load_factors(design, dict(zip(design.limits, values, strict=True)))[element]

    bounds = list(design.limits.values())
    best = -differential_evolution(relief, bounds, seed=1, tol=1e-4, popsize=8, polish=False).fun
    found = load.peak(design, element)
    assert best * (1 - 1e-6) <= found.load_factor <= best * 1.002
    assert found.load_factor > 1.05 * load.load_ranges(design)[element].max
    assert load.load_factors(design, found.values)[element] == pytest.approx(found.load_factor)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: load.CommonEmitter().solve(VALUES | {"R2": 0}), "R2 must be finite and above 0"),
        (lambda: load.EmitterFollower().solve(VALUES), "given for R1, R2, R3, supply, beta, not"),
        (lambda: common_emitter(1, 1, 1, 1, 1, beta=(9, 2)), "limits of beta must be in order"),
        (lambda: load.within(1, 1), "tolerance must be at least 0 and below 1"),
        (lambda: load.peak(common_emitter(1, 1, 1, 1, 1, beta=(2, 9)), "DA1"), "not 'DA1'"),
        (lambda: load.load_limit(load.EmitterFollower(), "R4"), "not 'R4'"),
        (lambda: load.smallest_rating(3, 0.5, [1, 2]), "at least 6 is needed"),
        (lambda: load.TransistorModel(0.1, 0.2), "from 0 to base_drop"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
