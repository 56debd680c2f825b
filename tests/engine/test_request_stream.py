import itertools
import math

import numpy as np
import pytest
from scipy.linalg import expm

from engine import request_stream
from engine.request_stream import Device, Stream

FRAIL = [[Device(0.3, 1, 0.8), Device(0.9, 0.5, 0.2)], [Device(0.1, 2)]]
SOUND = [[Device(0.002, 1, 0.7), Device(0.006, 0.5, 0.3)], [Device(0.001, 2)]]


def by_all_states(stages, stream):
    """Exact for instant service: the devices' chain, which a lost request ends."""
    devices = [device for stage in stages for device in stage]
    states = list(itertools.product((False, True), repeat=len(devices)))
    flow, start = np.zeros((len(states),) * 2), np.ones(len(states))
    for row, state in enumerate(states):
        for index, (device, up) in enumerate(zip(devices, state, strict=True)):
            leave, enter = (device.repair_rate, device.failure_rate)[:: -1 if up else 1]
            flow[row, row ^ (len(states) >> index + 1)] = leave
            start[row] *= enter / (enter + leave)
        ups = iter(state)
        served = math.prod(sum(device.share * next(ups) for device in stage) for stage in stages)
        flow[row, row] = -flow[row].sum() - stream.rate * (1 - served)
    return (start @ expm(flow * stream.duration)).sum()


def simulated(stages, stream, histories=40_000):
    return request_stream.simulate(stages, stream, histories=histories, seed=1) / histories


def test_the_formula_is_the_sum_over_routes_and_over_counts_from_zero():
    def serves(device):
        up = device.repair_rate / (device.failure_rate + device.repair_rate)
        return device.share * up * math.exp(-device.failure_rate * 0.4)

    one = sum(math.prod(map(serves, route)) for route in itertools.product(*FRAIL))
    every = sum(2**n / math.factorial(n) * math.exp(-2) * one**n for n in range(40))
    assert request_stream.request_loss(FRAIL, 0.4) == pytest.approx(1 - one)
    assert request_stream.all_served(FRAIL, Stream(0.1, 20, 0.4)) == pytest.approx(every)


def test_the_simulation_agrees_with_the_exact_chain_and_the_formula_lies_below():
    stream = Stream(1, 4, 0)
    exact = by_all_states(FRAIL, stream)
    assert simulated(FRAIL, stream) == pytest.approx(exact, abs=0.008)
    assert request_stream.all_served(FRAIL, stream) < exact - 0.05


def test_the_formula_holds_for_rare_requests():
    stream = Stream(0.005, 300, 0.5)
    assert simulated(FRAIL, stream) == pytest.approx(
        request_stream.all_served(FRAIL, stream), abs=0.008
    )


@pytest.mark.parametrize("rate", [0.01, 1, 100])
def test_counting_outages_holds_at_any_rate(rate):
    """The error is of the order of λ/μ + 1/(μt), which is 0.022 for the worst device."""
    stream = Stream(rate, 200, 0)
    found = request_stream.all_served_by_outages(SOUND, stream)
    assert math.log(found) == pytest.approx(math.log(by_all_states(SOUND, stream)), rel=0.022)


def test_counting_outages_holds_when_services_overlap():
    stream = Stream(1, 80, 1)
    assert simulated(SOUND, stream, 10_000) == pytest.approx(
        request_stream.all_served_by_outages(SOUND, stream), abs=0.02
    )


def test_with_no_requests_none_is_lost():
    stream = Stream(1, 0, 1)
    assert request_stream.all_served(FRAIL, stream) == simulated(FRAIL, stream, 10) == 1


def test_a_tiny_loss_keeps_its_digits():
    assert request_stream.request_loss([[Device(1e-20, 1)]] * 2, 1) == pytest.approx(4e-20, 1e-9, 0)


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: Device(0, 1), "failure_rate"),
        (lambda: Stream(1, 1, math.nan), "service_time"),
        (lambda: request_stream.request_loss([], 1), "stages"),
        (lambda: request_stream.request_loss([[Device(1, 1)], [Device(1, 1, 0.5)]], 1), "stage 2"),
        (lambda: simulated(FRAIL, Stream(1, 1, 1), 0), "histories"),
    ],
)
def test_bad_input_is_refused_by_name(call, named):
    with pytest.raises(ValueError, match=named):
        call()
