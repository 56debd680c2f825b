"""Open-PSA files as other programs write them. Expected values are worked out by hand."""

import math

import pytest

from engine import fault_tree as engine
from engine.fault_tree import FaultTree, Gate, OpenPsaError, read_open_psa_model
from engine.fault_tree import OpenPsaCause as Cause
from tests.open_psa import TIME, data, event, gate, group, house, lone, parameter, tag, tree, uses

AB = event("A", 0.1), event("B", 0.2)
EITHER = tree(gate("T", "or", "A B"), *AB)
L, T = uses("l", "parameter"), uses("t", "parameter")
FIT = parameter("l", 100, unit="fit")
TRUE, FALSE = tag("constant", value="true"), tag("constant", value="false")


def chance(*files, **options):
    model = read_open_psa_model(*files, **options)
    return engine.probability(model.tree, {name: float(q) for name, q in model.events.items()})


def close(value):
    return pytest.approx(value, rel=1e-9, abs=0)


def component(name, *definitions):
    return tag("define-component", *definitions, name_=name, role="private")


@pytest.mark.parametrize(
    "content",
    [
        b"<!DOCTYPE opsa-mef>" + EITHER,
        ("<!DOCTYPE opsa-mef>" + EITHER.decode()).encode("utf-16"),
        EITHER.replace(b"<opsa-mef", b'<opsa-mef xmlns="urn:open-psa"'),
        b'<?xml version="1.0" encoding="cp1251"?>' + EITHER.replace(b'"A"', '"Я"'.encode("cp1251")),
        EITHER.replace(b'"A"', b'"pump.A"'),
    ],
    ids=["doctype", "utf-16", "namespace", "code page", "a dot in a name"],
)
def test_the_forms_of_a_file(content):
    assert chance(content) == close(0.28)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (tag("and", uses("A"), TRUE), 0.1),
        (tag("and", uses("A"), FALSE), 0),
        (TRUE, 1),
        (tag("atleast", uses("A B"), min=0), 1),
        (tag("iff", uses("A B"), TRUE), 0.74),
        (tag("cardinality", uses("A"), tag("not", uses("B")), min=1, max=1), 0.74),
        (tag("cardinality", uses("A B"), min=0, max=1), 0.98),
        (tag("cardinality", uses("A B"), min=1, max=2), 0.28),
    ],
)
def test_formulas(formula, expected):
    assert chance(tree(tag("define-gate", formula, name_="T"), *AB)) == close(expected)


def test_house_events_and_missing_values_are_kept_apart_from_probabilities():
    inputs = uses("A B on off unset") + uses("undeclared", "basic-event")
    houses = house("on", "true"), house("off", "0"), tag("define-house-event", name_="unset")
    model = read_open_psa_model(tree(gate("T", "or", inputs), event("A", 1), event("B"), *houses))
    assert repr(list(model.events.values())) == "[1.0, None, True, False, False, None]"
    again = read_open_psa_model(engine.write_open_psa(model.tree, model.events).encode())
    assert repr(again) == repr(model)


def test_the_plain_reader_gives_a_house_event_as_a_probability():
    found = engine.read_open_psa(tree(gate("T", "or", "A H"), AB[0], house("H", "true")))
    assert found[0] == FaultTree("T", {"T": Gate("or", ("A", "H"))})
    assert repr(found[1]) == "{'A': 0.1, 'H': 1.0}"


@pytest.mark.parametrize("path", ["C.T", "FT.C.T"])
def test_private_names(path):
    inner = component("C", gate("T", "or", "A D"), event("A", 0.5))
    content = tree(gate("T", "and", f"{path} A"), inner, AB[0], event("D", 0.3))
    assert read_open_psa_model(content).events == {"FT.C.A": 0.5, "D": 0.3, "A": 0.1}
    assert chance(content) == close(0.065)
    assert chance(content, top=path) == close(0.65)


def test_a_parameter_is_looked_up_from_where_it_is_used():
    inner = component("C", parameter("l", 0.5), parameter("t", L))
    assert chance(lone(tag("mul", L, uses("C.t", "parameter")), parameter("l", 0.2), inner)) == 0.1


def test_a_reference_of_a_stated_kind_passes_over_a_nearer_one_of_another():
    inner = component("C", gate("A", "or", uses("A B", "basic-event")))
    assert chance(tree(inner, *AB)) == close(0.28)


def test_files_are_joined_and_a_top_leaves_out_the_rest():
    gates = tree(gate("T", "or", "A B"), gate("U", "and", "A C"))
    assert read_open_psa_model(gates, top="U").events == {"A": None, "C": None}
    model = read_open_psa_model(gates, data(*AB), data(event("C", 7)), top="T", time=5)
    assert (list(model.tree.gates), model.events, model.time) == (["T"], {"A": 0.1, "B": 0.2}, None)


def test_the_mission_is_a_year_unless_it_is_given():
    content = lone(tag("exponential", 1e-5, TIME))
    assert read_open_psa_model(content).time == 8760
    assert chance(content) == close(1 - math.exp(-0.0876))
    assert chance(content, time=1e-15) == close(1e-20)
    for time in (-1, math.inf, math.nan):
        with pytest.raises(OpenPsaError, match="mission time"):
            chance(content, time=time)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (tag("sub", 1, tag("exp", tag("mul", tag("neg", 1e-4), TIME))), 1 - math.exp(-0.876)),
        (tag("div", tag("add", 1, 2, 3), 4, 5), 0.3),
        (tag("pow", tag("sin", tag("div", "<pi/>", 6)), 3), 0.125),
        (tag("ite", tag("gt", TIME, 9000), tag("div", 1, 0), 0.3), 0.3),
        (tag("switch", tag("case", tag("eq", 1, 2), 0.1), tag("case", 1, 0.2), 0.3), 0.2),
        (tag("switch", 0.3), 0.3),
        (tag("GLM", 0.5, 1, 3, 1), 0.25 + 0.25 * math.exp(-4)),
        (tag("GLM", 0.5, 0, 0, 1), 0.5),
        (tag("Weibull", 100, 2, 10, 60), 1 - math.exp(-0.25)),
        (tag("Weibull", 100, 2, 70, 60), 0),
        (tag("Weibull", 1, 500, 0, 60), 1),
        (tag("periodic-test", 1e-3, 100, 30, 250), 1 - math.exp(-0.02)),
        (tag("periodic-test", 1e-3, 100, 30, 230), 1 - math.exp(-0.1)),
        (tag("periodic-test", 1e-20, 1e9, 100, 30, 250), 2e-19),
        (tag("uniform-deviate", 0.1, 0.4), 0.25),
        (tag("normal-deviate", 0.1, 0.01), 0.1),
        (tag("lognormal-deviate", 0.01, 3, 0.95), 0.01),
        (tag("lognormal-deviate", -5, 2), math.exp(-3)),
        (tag("gamma-deviate", 3, 0.1), 0.3),
        (tag("beta-deviate", 1, 3), 0.25),
        (tag("histogram", 0, tag("bin", 0.2, 3), tag("bin", 0.8, 1)), 0.2),
    ],
    ids=lambda value: str(value)[:20],
)
def test_values(value, expected):
    assert chance(lone(value)) == close(expected)


@pytest.mark.parametrize(
    ("rate", "exponent"),
    [
        (FIT, 1e-7 * 17520),
        (parameter("l", 0.25, unit="years-1"), 0.5),
        (parameter("l", tag("lognormal-deviate", 100, 3, 0.95), unit="fit"), 1e-7 * 17520),
        (parameter("l", tag("div", 3, T), unit="years-1"), 3),
        (parameter("l", tag("div", 3, T)), 3),
        (
            parameter("l", tag("mul", 2, uses("m", "parameter")), unit="fit")
            + parameter("m", 50, unit="fit"),
            1e-7 * 17520,
        ),
        (parameter("l", tag("parameter", name_="m", unit="fit")) + parameter("m", 100), 1.752e-3),
    ],
    ids=range(7),
)
def test_units_are_converted_once(rate, exponent):
    content = lone(tag("exponential", L, T), rate, parameter("t", 2, unit="years"))
    assert chance(content) == close(1 - math.exp(-exponent))


@pytest.mark.parametrize(
    ("model", "factors", "expected"),
    [
        ("beta-factor", [0.2], {"[A]": 0.08, "[A B C]": 0.02}),
        ("MGL", [0.2, 0.3], {"[A]": 0.08, "[A B]": 0.007, "[A C]": 0.007, "[A B C]": 0.006}),
        ("alpha-factor", [0.75, 0.25], {"[A]": 0.06, "[A B]": 0.02, "[A C]": 0.02}),
        ("phi-factor", [0.9, 0.1], {"[A]": 0.09, "[A B]": 0.01, "[A C]": 0.01}),
    ],
)
def test_a_member_of_a_group_is_an_or_of_its_causes(model, factors, expected):
    content = tree(gate("T", "or", "A"), group(model, "A B C", 0.1, factors), event("B"))
    assert read_open_psa_model(content).events == close(expected)


def grouped(*arguments, **options):
    return tree(gate("T", "or", "A B"), group(*arguments, **options))


MANY = "A B " + " ".join(f"m{number}" for number in range(60))
REFUSED = [
    (Cause.MALFORMED, EITHER[:-3]),
    (Cause.MALFORMED, b"<!DOCTYPE opsa-mef>" + lone("&e;")),
    (Cause.ENCODING, b'<?xml version="1.0" encoding="none"?>' + EITHER),
    (Cause.DOCTYPE, ('<!DOCTYPE x [<!ENTITY e "e">]>' + EITHER.decode()).encode("utf-16")),
    (Cause.ROOT, b"<scram/>"),
    (Cause.UNSUPPORTED, lone(0.1, tag("define-substitution"))),
    (Cause.UNSUPPORTED, lone(tag("extern-function"))),
    (Cause.ATTRIBUTE, lone("<float/>")),
    (Cause.ATTRIBUTE_VALUE, lone(L, parameter("l", 0.1, unit="days"))),
    (Cause.ATTRIBUTE_VALUE, tree(gate("T", "or", tag("atleast", uses("A B"), min=3)))),
    (Cause.ATTRIBUTE_VALUE, grouped("gamma", "A B", 0.1, [0.1])),
    (Cause.LONG_NAME, lone(0.1, event("x" * 2000))),
    (Cause.TWICE, lone(0.1, group("MGL", "A B", 0.1, [0.1]))),
    (Cause.TWICE, grouped("MGL", "A B A", 0.1, [0.1])),
    (Cause.UNDEFINED, tree(gate("T", "or", "A misspelt"), *AB)),
    (Cause.UNDEFINED, tree(gate("T", "or", uses("H", "house-event")))),
    (Cause.AMBIGUOUS, tree(gate("T", "or", "A"), component("C", AB[0]), component("D", AB[0]))),
    (Cause.BODY, lone(TIME + TIME)),
    (Cause.ARGUMENTS, tree(gate("T", "not", "A B"))),
    (Cause.ARGUMENTS, lone(tag("periodic-test", 1, 2, 3))),
    (Cause.ARGUMENTS, lone(tag("histogram", 0, 1))),
    (Cause.ARGUMENTS, lone(tag("add"))),
    (Cause.NESTED, lone(L, parameter("l", tag("neg", L)))),
    (Cause.NO_GATE, data(*AB)),
    (Cause.SEVERAL_TOPS, lone(0.1, gate("U", "or", "A"))),
    (Cause.NUMBER, lone(tag("float", value="0,1"))),
    (Cause.DOMAIN, lone(tag("exponential", -1, -1))),
    (Cause.DOMAIN, lone(tag("min", 0.1, math.nan))),
    (Cause.DOMAIN, lone(tag("pow", -1, 0.5))),
    (Cause.DOMAIN, lone(tag("histogram", 0))),
    (Cause.UNITS, lone(tag("mul", L, 1e-9, TIME), FIT)),
    (Cause.UNITS, lone(tag("exponential", tag("add", L, 50), TIME), FIT)),
    (Cause.UNITS, lone(tag("parameter", name_="l", unit="hours-1"), FIT)),
    (Cause.UNITS, lone(T, parameter("t", tag("div", TIME, 8760), unit="years"))),
    (Cause.PROBABILITY, lone(1.5)),
    (Cause.MEMBERS, grouped("MGL", "A B", 0.1, [])),
    (Cause.LEVELS, grouped("MGL", "A B", 0.1, [0.1, 0.1])),
    (Cause.LEVELS, grouped("alpha-factor", "A B", 0.1, [0.1], first=2)),
    (Cause.FACTORS, grouped("beta-factor", "A B", 0.1, [2])),
    (Cause.FACTOR_SUM, grouped("phi-factor", "A B", 0.1, [0.5, 0.1])),
    (Cause.LARGE_GROUPS, grouped("MGL", MANY, 0.1, [0.1] * 61)),
]


@pytest.mark.parametrize(("cause", "content"), REFUSED, ids=[case[0].name for case in REFUSED])
def test_what_cannot_be_read_is_refused_with_its_cause(cause, content):
    with pytest.raises(OpenPsaError) as refusal:
        read_open_psa_model(content)
    assert refusal.value.cause is cause
    assert "{" not in str(refusal.value)


def test_a_large_beta_group_has_a_name_of_fair_length():
    events = read_open_psa_model(grouped("beta-factor", MANY, 0.1, [0.2])).events
    assert events == close({"[A]": 0.08, "[B]": 0.08, "[G 63]": 0.02})
