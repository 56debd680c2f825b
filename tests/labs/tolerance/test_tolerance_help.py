"""Hints, solutions and causes. Expected values are worked out here, from the manual's data."""

import math
import re
from dataclasses import replace

import pytest
from scipy import optimize, stats

from labs.kit import Calculation, Chart, Table, Text, Verdict, Work, check, key_values
from labs.kit.playing import demonstration, fresh_work, play
from labs.kit.working import check_working
from labs.tolerance.lab import LAB
from relialab.rendering.html import blocks_html
from tests.labs.arithmetic import gives
from tests.labs.tolerance.test_tolerance_lab import team
from tests.reports import fetch, text_of

GAIN, SPREAD, PROBABILITIES, HISTOGRAM, DECISION = map(
    LAB.step, ("gain", "spread", "probabilities", "histogram", "decision")
)
# Team 2: the gain, the influences, σ, the limits' scores, and λt.
K, B = 105.01473, (0.3008921, 0.8017923, -0.4122019, 0.2909652)
SIGMA = K / 3 * 0.1 * math.hypot(*B)
LOW, HIGH = (99 - 105.01) / 3.479, (121 - 105.01) / 3.479
PHI = stats.norm.cdf


def lines(blocks):
    return {block.symbol: block for block in blocks if isinstance(block, Calculation)}


def finished(work, runs="1000", changes=None):
    work = work.with_answer("trials", {"runs": runs})
    if changes:
        work = work.with_answer("design", {"changes": changes})
    return [*play(LAB, work, 1)][-1].after


def own(formula, parameters="R1; 2200; 10; R\nR2; 1000; 10; R"):
    return fresh_work(LAB, 0, circuit="own", formula=formula, parameters=parameters)


def test_the_two_stage_gain_is_worked_out_and_only_what_changes_is_worked_again():
    found = lines(GAIN.solution(team(1)))
    assert found["r_1"].latex.endswith(r"= 40 + 56 \cdot (40 + 100) = 7880\ \text{Ω}")
    assert float(found["R_{L2}"]) == pytest.approx(3000 * 10_000 / 13_000)
    assert float(found["K"]) == pytest.approx(145.882772)
    assert [symbol for symbol in found if symbol.endswith("'")] == ["R_{4}'", "r_1'", "K'"]
    assert float(found["B"]) == pytest.approx(100 * (7880 / 7936 - 1))


def test_the_examples_gain_agrees_with_the_equation_of_its_base_node():
    """For 1 V at the input, the current through R5 leaves by R1, R2 and the base."""

    def gain(r4):
        base = 100 + 100 * (25 + r4)
        volts = optimize.brentq(lambda u: (1 - u) / 1000 - u / 47_000 - u / 10_000 - u / base, 0, 1)
        return 100 * volts / base * 4700 * 10_000 / 14_700

    found = lines(GAIN.solution(Work(LAB.example, {})))
    assert float(found["K"]) == pytest.approx(gain(180))
    assert LAB.example.brief.as_built.nominal == pytest.approx(gain(180))
    assert float(found["B"]) == pytest.approx(100 * (gain(181.8) / gain(180) - 1))


def test_the_polynomial_is_differentiated():
    *_, gain, slope, influence = GAIN.solution(team(2))
    assert slope.substitution == r"4.7 + 1.5 \cdot 2.7 - 10 \cdot 0.39 + 0.7 \cdot 5.1"
    assert (float(gain), float(influence)) == pytest.approx((K, B[1]))


def test_the_example_has_a_teachers_formula_each_law_and_both_decisions():
    shown = demonstration(LAB)
    briefs = {p.step.id: [] for p in shown}
    for played in shown:
        briefs[played.step.id].append(played.before.variant.brief)
    assert {b.circuit.name for b in briefs["gain"]} == {"one-stage", "own"}
    assert {b.law for b in briefs["spread"]} == {"normal", "uniform"}
    decisions = [p.after.answers["decision"] for p in shown if p.step is DECISION]
    assert {value for made in decisions for value in made.values()} >= {"accept", "reject"}


@pytest.mark.parametrize(
    ("formula", "by_hand"),
    [
        ("R1*R2", lambda a, b: a * b),
        ("-(R1-R2)^2/2^3", lambda a, b: -((a - b) ** 2) / 8),
        ("20*lg(R1/R2)+ln(R2)", lambda a, b: 20 * math.log10(a / b) + math.log(b)),
        ("abs(R2-R1)*exp(-R2/R1)", lambda a, b: abs(b - a) * math.exp(-b / a)),
        ("atan(R1/R2)*180/π", lambda a, b: math.degrees(math.atan(a / b))),
        ("sqrt(R1)*sin(R2/R1)*cos(1)", lambda a, b: a**0.5 * math.sin(b / a) * math.cos(1)),
    ],
)
def test_a_teachers_formula_is_written_out_with_its_numbers(formula, by_hand):
    work = own(formula)
    found = lines(GAIN.solution(work))
    assert float(found["K"]) == pytest.approx(
        by_hand(*work.variant.brief.circuit.nominals.values())
    )
    assert all(gives(line.substitution, line.result.tex) for line in found.values())
    answer = {"gain": str(found["K"].result), "influence": str(found["B"].result)}
    assert check(GAIN, work, answer).verdict == Verdict.CORRECT


@pytest.mark.parametrize(
    ("formula", "parameters"),
    [
        ("+".join(["R/7"] * 450), "R; 2200; 10; R"),
        ("tan(asin(_a_/9000))+acos(1/ω_0)", "_a_; 2200; 10; R\nω_0; 5; 1"),
        ("pi*β1*Rвх/rb1", "Rвх; 2200; 10; R\nβ1; 50; 20; T\nrb1; 40; 5\npi; 3; 0\nspare; 0; 0"),
    ],
    ids=["very long", "underscores", "taken and unused names"],
)
def test_an_odd_formula_has_all_its_help(formula, parameters):
    for played in play(LAB, own(formula, parameters), 0):
        step, work = played.step, played.before
        hinted = [block for hint in step.hints(work) for block in hint.content]
        boxes = [Text(point.box.label) for point in step.checkpoints(work).values()]
        html = blocks_html([*step.task(work), *hinted, *boxes, *step.outcome(played.after)])
        assert not re.search(r"\\|\$", re.sub(r"(?s)<script.*?</script>|<[^>]+>", " ", html))


@pytest.mark.parametrize("formula", ["sqrt(1005-R1)", "sqrt(1005-R1)*(R1-995)^0.25"])
def test_a_formula_with_no_value_one_per_cent_away_still_has_a_solution(formula):
    work = own("R1*R2")
    brief = work.variant.brief
    resistor = replace(brief.circuit.parameters[0], nominal=1000)
    circuit = replace(brief.circuit, formula=formula, parameters=(resistor,))
    work = Work(replace(work.variant, brief=replace(brief, circuit=circuit), asked="R1"), {})
    answer = key_values(GAIN, work) | {"influence": str(lines(GAIN.solution(work))["B"].result)}
    assert check(GAIN, work, answer).verdict == Verdict.CORRECT


@pytest.mark.parametrize(
    ("number", "step", "field", "value", "cause"),
    [
        (1, GAIN, "gain", 145.88 * 1701.6 / 1431.2, "next_stage_left_out"),
        (1, GAIN, "gain", 56 * 1431.2 / 7880 + 56 * 2307.7 / 9010, "stages_added"),
        (3, GAIN, "influence", 83.8 * (9000 / 9067.2 - 1), "change_of_output"),
        (1, GAIN, "influence", 100 * (144.9 / 145.9 - 1), "close_outputs_rounded"),
        (1, GAIN, "influence", 100 * (145 / 146 - 1), "close_outputs_rounded"),
        (2, GAIN, "gain", K + (390 - 0.39) * (-24.4 + 3.7 * 2.7 - 100 + 0.67 * 5.1), "mixed_units"),
        (2, GAIN, "influence", 4.7 * 10 / K, "products_left_out"),
        (2, GAIN, "influence", 8.42 * K / 10, "ratio_inverted"),
        (2, SPREAD, "sd", K / 3 * 0.1 * sum(map(abs, B)), "added_linearly"),
        (2, SPREAD, "sd", SIGMA * 3 / 3**0.5, "other_law"),
        (2, SPREAD, "sd", K / 3 * 0.1**0.5 * math.hypot(*B), "tolerance_not_squared"),
        (2, SPREAD, "sd", SIGMA * 100, "tolerance_in_per_cent"),
        (2, SPREAD, "sd", K / 3 * 0.01 * math.hypot(*B) ** 2, "no_root"),
        (2, SPREAD, "sd", K / 3 * 0.2, "no_influence"),
        (2, SPREAD, "sd", K / 3 * 0.1 * B[1], "one_parameter"),
        (2, PROBABILITIES, "gradual", 2 * PHI(11 / 3.479) - 1, "target_for_mean"),
        (2, PROBABILITIES, "gradual", PHI(HIGH) + PHI(-LOW), "negative_argument"),
        (2, PROBABILITIES, "gradual", PHI(HIGH / 3.479) - PHI(LOW / 3.479), "variance"),
        (2, PROBABILITIES, "sudden", 0, "no_millionth"),
        (2, PROBABILITIES, "total", PHI(HIGH) - PHI(LOW), "one_kind"),
    ],
)  # fmt: skip
def test_a_slip_is_named(number, step, field, value, cause):
    """Team 1's first load is 1431.2 Ω, or 1701.6 Ω without the second stage."""
    work = team(number)
    checked = check(step, work, key_values(step, work) | {field: f"{value:.6g}"})
    assert checked.findings[field].cause == cause


def test_a_box_shows_that_a_load_was_not_inverted():
    typed = {"input-1": "7880", "load-2": f"{1 / 3000 + 1 / 10_000:.4g}"}
    found = check_working(GAIN, team(1), typed).findings
    assert (found["input-1"].right, found["load-2"].cause) == (True, "conductance")


def test_a_probability_may_follow_from_ones_own_gain_and_spread():
    work = team(2)
    gradual = {"gradual": f"{PHI((121 - 105.9) / 3.47) - PHI((99 - 105.9) / 3.47):.5f}"}
    answer = key_values(PROBABILITIES, work) | gradual
    assert check(PROBABILITIES, work, answer).verdict == Verdict.WRONG
    work = work.with_answer("gain", {"gain": "105.9"}).with_answer("spread", {"sd": "3.47"})
    assert check(PROBABILITIES, work, answer).verdict == Verdict.CORRECT


def test_a_rounded_gain_does_not_excuse_a_wrong_difference():
    answer = {"gain": "145", "influence": f"{100 * (144.853 / 145 - 1):.4g}"}
    assert not check(GAIN, team(1), answer).findings["influence"].right


def test_the_solution_of_the_design_agrees_with_the_bench():
    outcome = LAB.step("design").outcome(team(1))
    table = next(b for b in outcome if isinstance(b, Table) and b.name == "design")
    bench, found = {label: cell.value for label, cell in table.rows}, lines(outcome)
    assert float(found["s_{R}"]) == pytest.approx((0.02 * 40 + 0.3 * 3) / 100)
    assert float(found[r"\varepsilon"]) == pytest.approx(bench["Total error ε, %"])
    assert float(found["Q"]) == pytest.approx(bench["Probability of failure"])


def test_the_solution_reads_the_table_as_a_student_does():
    """The printed table has 0.958185 at 1.73, and ends before the upper limit's 4.60."""
    work = team(2)
    note = next(b.markdown for b in PROBABILITIES.solution(work) if isinstance(b, Text))
    assert re.findall(r"\d\.\d+", note) == ["4.60", "1.000000", "1.73", "0.041815", "0.958185"]
    answer = key_values(PROBABILITIES, work) | {"gradual": "0.958185"}
    assert check(PROBABILITIES, work, answer).verdict == Verdict.CORRECT


def test_deviations_added_with_their_signs_are_named():
    work = own("R1^4/R2")
    resistors = work.variant.brief.circuit.nominals
    sd = resistors["R1"] ** 4 / resistors["R2"] / 3 * (4 - 1) * 0.1
    assert check(SPREAD, work, {"sd": f"{sd:.6g}"}).findings["sd"].cause == "signs_cancelled"


@pytest.mark.parametrize("number", range(1, 9))
def test_the_stored_redesign_is_shown_in_the_order_that_the_theory_advises(number):
    step, work = LAB.step("design"), team(number)
    keyed = work.with_answer("design", check(step, work, key_values(step, work)).values)
    for shown in (work, keyed):
        log = next(b for b in step.outcome(shown) if isinstance(b, Table) and b.name == "changes")
        kinds = [re.search("temperature|tolerance|value", r[0].lower())[0] for r in log.rows[1:]]
        assert kinds == sorted(kinds, key=["temperature", "tolerance", "value"].index)
        assert len(kinds) == len(work.variant.solution)


def test_ones_own_changes_keep_their_order():
    work = team(2).with_answer("design", {"changes": [["R4.value", "11"], ["temperature", "65"]]})
    log = LAB.step("design").outcome(work)[0]
    assert [row[0][:2] for row in log.rows[1:]] == ["R4", "Te"]


def test_the_histogram_fills_its_chart_however_far_the_limits_are():
    precise = [[f"{name}.tolerance", "1"] for name in ("R2", "R4", "R5", "R6")]
    chart, note = HISTOGRAM.outcome(finished(team(2), changes=precise))
    bars, (left, right) = chart.series[0].x, chart.x.limits
    assert max(bars) - min(bars) > 0.8 * (right - left)
    assert "$K_1 = 99$ is off the chart" in note.markdown
    assert "$K_2 = 121$ is off the chart" in note.markdown


def test_a_limit_near_the_histogram_is_drawn():
    chart = HISTOGRAM.outcome(finished(team(2), changes=[["threshold", "0"]]))[0]
    assert isinstance(chart, Chart)
    assert [series.x[0] for series in chart.series if series.style == "dashed"] == [99, 121]


@pytest.mark.parametrize("runs", [1000, 10_000, 100_000])
def test_the_theory_and_the_step_give_one_corrected_value(runs):
    theory = next(block for block in LAB.theory() if isinstance(block, Table))
    in_theory = next(row[2] for row in theory.rows if row[0].value == runs)
    assert in_theory == DECISION.task(finished(team(2), str(runs)))[-1].rows[-1][1]
    # Stephens's form of Lilliefors's test has 0.895 at this level.
    assert in_theory.value == pytest.approx(0.895, abs=0.015)


def test_a_decision_by_the_other_critical_value_is_named():
    work = finished(team(2), "10000")
    work = work.with_result("trials", work.results["trials"] | {"distance": 0.011})
    for field, choice in (("kolmogorov", "reject"), ("corrected", "accept")):
        checked = check(DECISION, work, key_values(DECISION, work) | {field: choice})
        assert checked.findings[field].cause == "other_critical_value"


@pytest.mark.parametrize(
    "options",
    [
        {"circuit": "two-stage"},
        {
            "circuit": "own",
            "formula": "abs(Rвх/R_1)*atan(ω*C*Rвх)^2",
            "parameters": "Rвх; 2200; 10; R\nR_1; 1000; 5; R\nC; 1e-7; 10; C\nω; 6000; 1",
        },
    ],
    ids=["two-stage", "own"],
)
def test_the_working_can_be_printed_in_a_report(school, options):
    desk = school.begin(slug="tolerance", options=options).solve()
    for kind in ("docx", "pdf"):
        text = text_of(fetch(desk.student, f"{desk.url}report.{kind}"))
        assert not re.search(r"\\[a-z]|\$", text), kind
