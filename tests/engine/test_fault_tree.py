import math
import random
import shutil
import subprocess
from fractions import Fraction
from functools import partial
from itertools import combinations, permutations
from xml.etree import ElementTree

import pytest
from scipy.integrate import quad

from engine import fault_tree as engine
from engine.fault_tree import (
    FaultTree,
    Gate,
    LoopError,
    TooLargeError,
    _comparison,
    _exact,
    _large_diagram,
)

COHERENT = ("and", "or", "and", "or", "atleast", "inhibit")
STATIC = (*COHERENT, "not", "xor")
ORDERED = (*STATIC, *["priority-and"] * 4)


def tree_of(**gates):
    """Each gate is "TYPE [K] INPUTS", and the first is the top."""
    made = {}
    for name, text in gates.items():
        kind, *inputs = text.split()
        k = int(inputs.pop(0)) if kind == "atleast" else None
        made[name] = Gate(kind, tuple(inputs), k)
    return FaultTree(next(iter(made)), made)


def random_tree(rng, types, events=7, size=12):
    names, gates = [f"e{i}" for i in range(events)], {}
    for index in range(rng.randint(1, size)):
        kind = rng.choice(types)
        count = {"not": 1, "inhibit": 2}.get(kind, rng.randint(1 if kind == "or" else 2, 4))
        used = {name for gate in gates.values() for name in gate.inputs}
        inputs = rng.choices(names, [1 if name in used else 4 for name in names], k=count)
        gates[f"g{index}"] = Gate(
            kind, inputs, rng.randint(1, count) if kind == "atleast" else None
        )
        names.append(f"g{index}")
    return FaultTree(names[-1], gates)


def holds(tree, name, sequence):
    """By the definitions alone."""
    if name not in tree.gates:
        return name in sequence
    gate = tree.gates[name]
    count = sum(holds(tree, source, sequence) for source in gate.inputs)
    if gate.type == "priority-and" and count == len(gate.inputs):
        last_false = [
            max((n for n in range(len(sequence)) if not holds(tree, i, sequence[:n])), default=-1)
            for i in gate.inputs
        ]
        return last_false == sorted(last_false)
    if gate.type == "atleast":
        return count >= gate.k
    return {"or": count > 0, "not": not count, "xor": count == 1}.get(
        gate.type, count == len(gate.inputs)
    )


def subsets(names):
    return [frozenset(s) for size in range(len(names) + 1) for s in combinations(names, size)]


def sequences(names):
    return [s for size in range(len(names) + 1) for s in permutations(names, size)]


def weights(q):
    exact = {name: Fraction(value) for name, value in q.items()}
    return {s: math.prod(v if e in s else 1 - v for e, v in exact.items()) for s in subsets(q)}


def random_chances(rng, tree):
    return {e: rng.choice([0, 1, 2**-40, 1 - 2**-40, *[rng.random()] * 8]) for e in tree.events}


def ratio(greater, lesser):
    return greater / lesser if lesser else math.inf if greater else 1


def close(value):
    return pytest.approx(float(value), rel=1e-12, abs=0)


@pytest.fixture(params=["directly", "by modules", "by OxiDD"])
def route(request, monkeypatch):
    """Sends small trees the ways that large ones go."""
    if request.param != "directly":
        monkeypatch.setattr(_exact, "_SMALL_EVENTS", 0)
    if request.param == "by OxiDD":
        monkeypatch.setattr(_exact, "_SMALL_MODULE_STEPS", 0)
        monkeypatch.setattr(_large_diagram, "_HEATS", ((12, 3), (1 << 12, 1)))


def test_what_other_tools_have_got_wrong(route):
    repeated = tree_of(T="or L R", L="and A B", R="and A C")
    assert engine.probability(repeated, dict.fromkeys("ABC", 0.1)) == close(0.019)
    vote = engine.probability(tree_of(T="atleast 2 A B C D"), dict.fromkeys("ABCD", 1e-5))
    assert vote == close(6e-10 - 8e-15 + 3e-20)
    assert engine.probability(tree_of(T="or A N", N="not A"), {"A": 0.1}) == 1
    assert engine.minimal_cut_sets(tree_of(T="or G z", G="and x y")) == [{"z"}, {"x", "y"}]
    found = engine.importance(tree_of(T="or G C", G="and A B"), dict.fromkeys("ABC", 0.1))["A"]
    assert (found.birnbaum, found.fussell_vesely) == (close(0.09), close(0.01 / 0.109))


def test_probabilities_against_brute_force(route):
    rng = random.Random(1)
    for _ in range(120):
        tree = random_tree(rng, STATIC, events=6)
        q = random_chances(rng, tree)
        states = weights(q)
        expected = {
            gate: close(sum(weight for s, weight in states.items() if holds(tree, gate, s)))
            for gate in tree.gates
        }
        assert engine.solve(tree, q) == engine.Solution(expected[tree.top], expected, "exact")
        assert engine.probability(tree, q) == expected[tree.top]


def test_cut_sets_and_importance_against_brute_force(route):
    rng = random.Random(2)
    for _ in range(80):
        tree = random_tree(rng, COHERENT, events=6)
        q = random_chances(rng, tree)
        states = weights(q)
        true = {state for state in states if holds(tree, tree.top, state)}
        cuts = [state for state in true if not any(state - {e} in true for e in state)]
        assert engine.minimal_cut_sets(tree) == sorted(cuts, key=lambda s: (len(s), sorted(s)))
        assert engine.minimal_cut_count(tree) == len(cuts)
        top = sum(states[state] for state in true)
        for event, found in engine.risk_importance(tree, q).items():
            certain = sum(weight for s, weight in states.items() if s | {event} in true)
            removed = sum(weight for s, weight in states.items() if s - {event} in true)
            assert found.risk_achievement == close(ratio(certain, top))
            assert found.risk_reduction == close(ratio(top, removed))
            decides = [s for s in states if s | {event} in true and s - {event} not in true]
            takes_part = [s for s in true if any(event in cut and cut <= s for cut in cuts)]
            assert found.birnbaum == close(sum(map(states.get, decides)))
            assert found.fussell_vesely == close(top and sum(map(states.get, takes_part)) / top)


@pytest.mark.parametrize("types", [("and", "or"), STATIC])
def test_simplifying_keeps_the_probability_of_larger_trees(types, monkeypatch):
    rng = random.Random(3)
    trees = [random_tree(rng, types, events=rng.randint(4, 20), size=40) for _ in range(300)]
    q = {f"e{i}": rng.random() for i in range(20)}
    direct = [close(engine.probability(tree, q)) for tree in trees]
    monkeypatch.setattr(_exact, "_SMALL_EVENTS", 0)
    assert [engine.probability(tree, q) for tree in trees] == direct


def test_a_tree_may_be_very_deep_or_very_wide():
    count = 3000
    q = {f"e{i}": 1e-9 for i in range(count + 1)}
    chain = {f"g{i}": f"or e{i} g{i + 1}" for i in range(count)} | {f"g{count}": f"or e{count}"}
    for tree in (tree_of(**chain), tree_of(T=" ".join(["or", *q]))):
        assert engine.probability(tree, q) == close(-math.expm1(len(q) * math.log1p(-1e-9)))
        assert engine.minimal_cut_count(tree) == len(q)


def test_many_cut_sets_are_counted_but_not_listed():
    gates = {f"g{i}": f"or a{i} b{i} c{i}" for i in range(50)}
    tree = tree_of(T=" ".join(["atleast 40", *gates]), **gates)
    assert engine.minimal_cut_count(tree) == math.comb(50, 40) * 3**40
    with pytest.raises(TooLargeError, match="can be listed"):
        engine.minimal_cut_sets(tree)


def test_large_work_can_be_stopped_and_is_bounded(monkeypatch):
    q = {f"e{i}": 0.5 for i in range(200)}
    tree = tree_of(T=" ".join(["atleast 100", *q]))
    assert engine.probability(tree, q) == close(0.5 + math.comb(200, 100) / 2**201)
    with pytest.raises(ZeroDivisionError):
        engine.probability(tree, q, lambda share: share / 0)
    monkeypatch.setattr(_large_diagram, "_HEATS", ((1000, 3),))
    with pytest.raises(TooLargeError):
        engine.probability(tree, q)


def test_priority_and_over_basic_events_is_exact():
    q = {"A": 0.3, "B": 0.999999, "C": 0.2}
    rate = -math.log1p(-q["B"])
    in_order = quad(lambda t: (1 - 0.7**t) * rate * math.exp(-rate * t), 0, 1, epsabs=0)[0]
    tree = tree_of(T="or P G", P="priority-and A B", G="and A C")
    found = engine.solve(tree, q)
    assert (found.method, found.gates["P"]) == ("exact", close(in_order))
    assert found.probability == close(in_order + (0.3 - in_order) * 0.2)
    three = tree_of(T="priority-and A B C")
    assert engine.probability(three, dict.fromkeys("ABC", 1e-12)) == close(1e-36 / 6)
    assert engine.probability(three, {"A": 1, "B": 0.5, "C": 0.5}) == close(0.125)
    assert engine.probability(three, {"A": 0.5, "B": 1, "C": 0.5}) == 0


def test_order_against_every_sequence_of_equally_likely_events():
    rng, methods = random.Random(4), set()
    for _ in range(40):
        tree = random_tree(rng, ORDERED, events=4, size=4)
        count = len(tree.events)
        found = engine.solve(tree, dict.fromkeys(tree.events, 0.7), runs=20_000)
        methods.add(found.method)
        expected = dict.fromkeys(tree.gates, 0.0)
        for sequence in sequences(tree.events):
            states = {gate: holds(tree, gate, sequence) for gate in tree.gates}
            assert engine.occurs(tree, sequence) == states
            size = len(sequence)
            for gate in filter(states.get, states):
                expected[gate] += 0.7**size * 0.3 ** (count - size) / math.factorial(size)
        assert found.gates == pytest.approx(
            expected, abs=1e-12 if found.method == "exact" else 0.015
        )
    assert methods == {"exact", "simulation"}


def test_a_simulation_is_seeded_and_owns_up_to_its_error():
    tree = tree_of(T="priority-and G C", G="or A B")
    q = {"A": 0.2, "B": 0.375, "C": 0.5}
    solve = partial(engine.solve, tree, plain_simulation=True)
    found = solve(q, seed=1)
    assert found == solve(q, seed=1) != solve(q, seed=2)
    assert (found.method, found.gates["G"]) == ("simulation", close(0.5))
    assert found.interval[0] < 0.125 < found.interval[1] < 0.13
    rare = solve(dict.fromkeys("ABC", 1e-9))
    assert (rare.interval[1] > 1e-18, rare.doubtful) == (True, ("T",))


def test_a_counterexample_is_a_shortest_disagreement():
    rng, equal = random.Random(5), 0
    for _ in range(500):
        first = random_tree(rng, ORDERED, events=4, size=5)
        name, gate = rng.choice(list(first.gates.items()))
        inputs = rng.sample(gate.inputs, len(gate.inputs))
        kind = rng.choice(["and", "priority-and"]) if len(inputs) > 1 else "or"
        second = FaultTree(first.top, first.gates | {name: Gate(kind, inputs)})
        differing = [
            s
            for s in sequences(first.events)
            if holds(first, first.top, s) != holds(second, first.top, s)
        ]
        found = engine.counterexample(first, second)
        assert (
            (found in differing and len(found) == len(differing[0])) if differing else found is None
        )
        equal += not differing
    assert 50 < equal < 450


def test_both_orders_make_a_plain_and_even_over_twenty_events():
    parts = {f"g{i}": f"or a{i} b{i}" for i in range(10)}
    parts |= {"L": "and g0 g1 g2 g3 g4", "R": "atleast 3 g5 g6 g7 g8 g9"}
    plain = tree_of(T="and L R", **parts)
    either = tree_of(T="or P Q", P="priority-and L R", Q="priority-and R L", **parts)
    assert engine.counterexample(plain, either) is None
    assert len(engine.counterexample(plain, tree_of(T="priority-and L R", **parts))) == 8


def test_a_comparison_of_tangled_orders_is_given_up():
    rng, events = random.Random(8), [f"e{i}" for i in range(20)]
    orders = {name: " ".join(["priority-and", *rng.sample(events, 20)]) for name in "PQRS"}
    never = tree_of(T=" ".join(["and N", *events]), N="not e0")
    with pytest.raises(TooLargeError):
        engine.counterexample(never, tree_of(T="and P Q R S", **orders))


def test_a_sequence_is_still_sought_when_the_search_is_given_up(monkeypatch):
    def give_up(*arguments):
        raise TooLargeError

    monkeypatch.setattr(_comparison._States, "shortest_sequence_to", give_up)
    first = tree_of(T="and A B C")
    second = tree_of(T="or P Q", P="priority-and A B C", Q="priority-and C B A")
    found = engine.counterexample(first, second)
    assert holds(first, "T", found) != holds(second, "T", found)


def test_a_loop_is_named():
    with pytest.raises(LoopError) as caught:
        tree_of(T="or A G", G="and B H", H="or G C")
    assert caught.value.gates == ("G", "H")


@pytest.mark.parametrize(
    "gate", ["and", "not A B", "inhibit A", "xor A", "atleast 3 A B", "atleast 0 A", "nand A B"]
)
def test_a_bad_gate_is_named(gate):
    with pytest.raises(ValueError, match="'T'"):
        tree_of(T=gate)


def test_cut_sets_are_refused_with_negation():
    with pytest.raises(ValueError, match="'not'"):
        engine.minimal_cut_count(tree_of(T="not A"))


NAMES = [
    "Отказ датчика",
    "Отказ ПКП",
    "1",
    "a",
    "A",
    "a b",
    "a_b",
    "<&\"'>",
    " x\n\x01",
    "-.-",
    "",
    "é",
]


def renamed(tree, rng):
    old = [*tree.gates, *tree.events]
    new = dict(zip(old, rng.sample(NAMES, len(old)), strict=True))
    gates = {new[n]: Gate(g.type, map(new.get, g.inputs), g.k) for n, g in tree.gates.items()}
    return FaultTree(new[tree.top], gates)


def test_open_psa_round_trips_every_gate_and_name():
    rng = random.Random(6)
    for _ in range(200):
        tree = renamed(random_tree(rng, ORDERED, events=5, size=6), rng)
        q = random_chances(rng, tree)
        text = engine.write_open_psa(tree, q, {tree.top: "Нет\nтревоги"})
        assert engine.read_open_psa(text.encode()) == (tree, q)
        assert "<label>Нет тревоги</label>" in text


@pytest.mark.skipif(not shutil.which("scram"), reason="needs SCRAM")
def test_scram_finds_the_same_probability_in_what_is_written(tmp_path):
    rng = random.Random(7)
    for _ in range(40):
        tree = random_tree(rng, STATIC, events=5, size=6)
        tree = renamed(FaultTree(tree.top, tree.under(tree.top)), rng)
        q = {event: rng.random() for event in tree.events}
        (tmp_path / "tree.xml").write_text(engine.write_open_psa(tree, q), "utf-8")
        report = subprocess.check_output(["scram", "--probability", "true", tmp_path / "tree.xml"])
        votes = [gate.inputs for gate in tree.gates.values() if gate.type in ("atleast", "xor")]
        if any(len(set(inputs)) < len(inputs) for inputs in votes):
            continue  # SCRAM 0.16 accepts a vote with a repeated input, but may miscount it.
        found = ElementTree.fromstring(report).find(".//sum-of-products").get("probability")
        assert float(found) == pytest.approx(engine.probability(tree, q), rel=1e-5)


def model(formula, a='<float value="0.1"/>', more=""):
    for name in "ABC":
        formula = formula.replace(name, f'<event name="{name}"/>')
    return f"""<opsa-mef><define-fault-tree name="F"><label>Text</label>
        <define-gate name="T">{formula}</define-gate>{more}
        <define-basic-event name="A">{a}</define-basic-event></define-fault-tree><model-data>
        <define-basic-event name="B"><parameter name="b"/></define-basic-event>
        <define-parameter name="b"><float value="2e-1"/></define-parameter>
        <define-house-event name="C"><constant value="true"/></define-house-event>
        </model-data></opsa-mef>""".encode()


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (model("A"), 0.1),
        (model("<and>C<or>A<not>B</not></or></and>"), 0.82),
        (model("<xor>ABC</xor>"), 0.74),
        (model("<nand>AB</nand>"), 0.98),
        (model("<nor>AB</nor>"), 0.72),
        (model("<iff>AB</iff>"), 0.74),
        (model("<imply>AB</imply>"), 0.92),
        (
            model("A", '<exponential><float value="0.01"/><int value="100"/></exponential>'),
            1 - 1 / math.e,
        ),
        (
            model(
                '<attributes><attribute name="relialab-type" value="inhibit"/></attributes>'
                "<or>AB</or>"
            ),
            0.28,
        ),
        (model("A").decode().encode("utf-16"), 0.1),
    ],
    ids=lambda value: "",
)
def test_open_psa_of_other_programs(content, expected):
    assert engine.probability(*engine.read_open_psa(content)) == close(expected)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'<!DOCTYPE x [<!ENTITY e "e">]>' + model("A"), "DOCTYPE"),
        (b'<!DOCTYPE x SYSTEM "absent.dtd">' + model("A"), "DOCTYPE"),
        (model("A", more='<include file="absent.xml"/>'), "'include' is not supported"),
        (model("A", more='<define-CCF-group name="x"/>'), "'define-CCF-group'"),
        (model("A", more='<define-gate name="A"/>'), "'A' is defined twice"),
        (model("A", more='<define-gate name="U"><event name="A"/></define-gate>'), "one top"),
        (model('<gate name="T"/>'), "loop"),
        (model('<gate name="lost"/>'), "'lost' is used but not defined"),
        (model("<not>" * 5000 + "A" + "</not>" * 5000), "nested"),
        (model('<atleast min="x">AB</atleast>'), "'min'"),
        (model("A", '<float value="0,1"/>'), "not '0,1'"),
        (model("A", '<float value="nan"/>'), "'A' must be from 0 to 1"),
        (model("A", ""), "'A' must have one formula or value"),
        (
            model(
                "A",
                '<parameter name="p"/>',
                '<define-parameter name="p"><parameter name="p"/></define-parameter>',
            ),
            "itself",
        ),
        (model("A")[:-5], "line 7"),
        (b'<?xml version="1.0" encoding="none"?><opsa-mef/>', "malformed"),
        (b"<html/>", "'html'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_open_psa_is_refused(content, message):
    with pytest.raises(ValueError, match=message):
        engine.read_open_psa(content)
