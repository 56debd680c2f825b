"""Ten transistors with two features, which the theory takes through every stage."""

from dataclasses import replace
from html import escape

from django.utils.translation import gettext as _

from labs.kit import Block, Drawing, Number, Table
from labs.screening.shared import decisions, sampling, signals, tables
from labs.screening.shared.charts import class_names
from labs.screening.shared.experiment import Experiment, signals_of
from labs.screening.shared.parts import Parts, symbol
from labs.screening.steps.threshold.centres import Centres
from labs.screening.steps.weights import worked_weights
from labs.screening.variant import VERSION

_GAINS = (82, 76, 90, 62, 74, 78, 58, 73, 54, 67)
_VOLTAGES = (270, 290, 260, 280, 330, 340, 350, 345, 300, 365)
_TRAINING = Parts(tuple(zip(_GAINS, _VOLTAGES, strict=True)), (1,) * 6 + (2,) * 4)
_NEW = Parts(((75, 335),), (1,))
_SEPARATION = 1.1

CASE = Experiment(
    _TRAINING,
    sampling.learn(_TRAINING, _NEW, "centres").rule,
    _NEW,
    feature=0,
    candidates=(),
    part=0,
    trial=_SEPARATION,
    separation=_SEPARATION,
    risk_separation=None,
)

_WIDTH, _COLUMN, _BOX, _GAP = 320, 160, 32, 34


def sample() -> Table:
    return replace(tables.sample(_TRAINING), sortable=False)


def threshold() -> list[Block]:
    return Centres(CASE, VERSION).solution()


def weights() -> list[Block]:
    return [*worked_weights(CASE), tables.weights(CASE.rule)]


def levels() -> Table:
    return tables.levels(CASE)


def shares() -> list[Block]:
    return [*decisions.shares(decisions.counts(CASE.decisions(_TRAINING, _SEPARATION))).values()]


def logic() -> Table:
    return tables.logic(CASE, _SEPARATION)


def rule_at_work() -> Drawing:
    """The new part goes down the page: features, conditions, weights, their sum, the class."""
    rule, (features,) = CASE.rule, _NEW.features
    found, (function,) = signals_of(rule, features), CASE.function(_NEW)
    parts, terms = [], []
    for feature, (x, z, pair) in enumerate(zip(features, found, rule.weights, strict=True)):
        centre = _COLUMN * feature + _COLUMN // 2
        weight = tables.weight(pair.one if z else pair.zero)
        terms.append(str(weight))
        parts += [
            _box(0, centre, f"{symbol('x', feature)} = {Number(x)}", is_framed=False),
            _arrow(0, centre),
            _box(1, centre, f"{signals.condition(rule, feature)}?"),
            _arrow(1, centre, f"{symbol('z', feature)} = {z:d}"),
            _box(2, centre, f"{symbol('α', feature)}({z:d}) = {weight}"),
            _arrow(2, centre),
        ]
    middle = _WIDTH // 2
    parts += [
        _box(3, middle, f"F = {' + '.join(terms)} = {tables.weight(function)}", _WIDTH),
        _arrow(3, middle),
        _box(4, middle, f"F ≥ {Number(_SEPARATION)}?"),
        _arrow(4, middle, _("yes")),
        _box(5, middle, class_names()[0], is_framed=False),
    ]
    return Drawing(
        "rule",
        _("The rule at work on a new transistor"),
        _("Each feature gives a signal and a weight. The sum of the weights decides the class."),
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_top(5) + _BOX}" '
        f'width="{_WIDTH}" stroke-width="1.5" font-size="15">{"".join(parts)}</svg>',
    )


def _top(row: int) -> int:
    return row * (_BOX + _GAP)


def _box(row: int, centre: int, text: str, room: int = _COLUMN, *, is_framed: bool = True) -> str:
    width = room - 20
    frame = (
        f'<rect x="{centre - width // 2}" y="{_top(row)}" width="{width}" height="{_BOX}" rx="3" '
        'fill="none" stroke="currentColor"/>'
    )
    return (frame if is_framed else "") + _text(centre, _top(row) + _BOX // 2, text, "middle")


def _arrow(row: int, centre: int, label: str = "") -> str:
    start = _top(row) + _BOX
    line = f'<path d="M{centre} {start}v{_GAP}m-4 -8l4 8l4 -8" fill="none" stroke="currentColor"/>'
    return line + (_text(centre + 10, start + _GAP // 2, label, "start") if label else "")


def _text(x: int, middle: int, text: str, anchor: str) -> str:
    place = f'x="{x}" y="{middle + 5}" text-anchor="{anchor}"'
    return f'<text {place} fill="currentColor">{escape(text)}</text>'
