"""Wald's test by simulation: the risks that it really has, and the readings that it saves."""

import sys

from benchmarks._measure import report, set_up_django
from engine import wald
from labs.kit.playing import fresh_work
from labs.stability_test.lab import LAB

SEEDS = 200
PAPER = wald.Plan(15, -0.06, 0.0013, 0.0002, 0.0003, 0.2, 0.2)


def measure(plan: wald.Plan, runs: int, seed: int) -> tuple[float, float, float]:
    """The two risks, and the mean number of readings over the two rates."""
    good = wald.simulate(plan, plan.accept_rate, runs=runs, seed=2 * seed)
    bad = wald.simulate(plan, plan.reject_rate, runs=runs, seed=2 * seed + 1)
    return good.rejected, bad.accepted, (good.mean_readings + bad.mean_readings) / 2


def report_plan(name: str, plan: wald.Plan) -> bool:
    alpha, beta, readings = measure(plan, 10**6, 0)
    report(f"{name}: readings, and at a fixed length", f"{readings:.1f}, {wald.fixed_length(plan)}")
    kept = alpha < plan.alpha and beta < plan.beta
    return report(f"{name}: risks", f"{alpha:.3f}, {beta:.3f}", f"{plan.alpha}, {plan.beta}", kept)


def report_drawn_plans() -> bool:
    shares, lengths = [], []
    for seed in range(SEEDS):
        plan = fresh_work(LAB, seed).variant.plan
        alpha, beta, readings = measure(plan, 20_000, seed)
        shares += [alpha / plan.alpha, beta / plan.beta]
        lengths.append(readings / wald.fixed_length(plan))
    report("drawn plans: readings over the fixed length", f"{min(lengths):.2f}–{max(lengths):.2f}")
    span = f"{min(shares):.2f}–{max(shares):.2f}"
    return report("drawn plans: true risk over the stated", span, "under 1", max(shares) < 1)


if __name__ == "__main__":
    set_up_django()
    named = [report_plan("paper 19", PAPER), report_plan("example", LAB.example.plan)]
    sys.exit(not all([*named, report_drawn_plans()]))
