"""The logic table: the student fills in three of its rows, and the platform the rest."""

from collections import Counter
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.threshold import Rule
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    ChoicesField,
    ChoicesKey,
    Derivation,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    NumberKey,
    Quantity,
    Step,
    Table,
    TableField,
    TableKey,
    Text,
    Work,
)
from labs.kit.expressions import total
from labs.kit.units import PLAIN
from labs.screening.causes import ScreeningCause
from labs.screening.shared import tables
from labs.screening.shared.exact import ExactField, ExactKey
from labs.screening.shared.experiment import Signals, verdict
from labs.screening.shared.signals import digits, signal_names
from labs.screening.steps.method import experiment_of
from labs.screening.steps.separation import Separation
from labs.screening.variant import Variant

_ROWS = 3
_NO_SET = "none"


class LogicTable(Step[Variant]):
    id = "logic"
    title = gettext_lazy("The logic table")
    hand = True
    since = 2

    def given(self, work: Work[Variant]) -> list[Block]:
        return [tables.weights(experiment_of(work).rule)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The logic table gives a class to every set of signals, even to one that no training "
            "part has. A set is written as digits, beginning with $z_1$. For each set below, add "
            "up its weights, as the table of weights gives them, to get $F$. Then tick the sets "
            "that are forecast as class 1. The platform will fill in any other rows."
        )
        caption = _("The rule's separation threshold")
        names, rows = signal_names(experiment_of(work).rule), [[digits(s)] for s in _asked(work)]
        return [
            Text(text),
            Table("sets", _("The sets to work on"), [names], rows),
            tables.one_value("chosen", caption, "P₀", _separation(work)),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        sets = [*map(digits, _asked(work))]
        label = _("F for each set of signals %(names)s")
        label %= {"names": signal_names(experiment_of(work).rule)}
        choices = {name: name for name in sets} | {_NO_SET: _("None of these sets")}
        return {
            "functions": TableField(label, [ExactField("F")], sets),
            "passed": ChoicesField(_("Sets forecast as class 1"), choices),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        rule = experiment_of(work).rule
        cells = [_function_key(rule, found) for found in _asked(work)]
        return {
            "functions": TableKey([[cell] for cell in cells]),
            "passed": _passed_key(work, *(float(cell.value) for cell in cells)),
        }

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        cells = [(self.id, "functions", row, 0) for row in range(len(_asked(work)))]
        return {"passed": Derivation(cells, lambda *own: _passed_key(work, *own))}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Each digit of a set picks one weight from its own signal's row: $\\alpha(1)$ for a "
            "one, and $\\alpha(0)$ for a zero. A set is of class 1 if its sum reaches $P_0$."
        )
        move = _("The sum for the first set begins as below. Go on until every digit is used.")
        return [Hint(idea, theory="forecast"), Hint(move, [_first_half(work).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """With one feature, the first weight is the whole of F."""
        return {"first_half": Checkpoint(_first_half(work))} if work.variant.features > 1 else {}

    def solution(self, work: Work[Variant]) -> list[Block]:
        rule, separation = experiment_of(work).rule, _separation(work)
        blocks: list[Block] = []
        for row, found in enumerate(_asked(work)):
            meaning = _("the decision function of the set %(set)s") % {"set": digits(found)}
            line = _sum(f"F_{{{digits(found)}}}", meaning, rule, found)
            if verdict(float(rule.function(found)), separation) == 1:
                text = _("This reaches $P_0 = %(value)s$, so the set is of class 1.")
            else:
                text = _("This is below $P_0 = %(value)s$, so the set is of class 2.")
            blocks.append(replace(line, answers=(self.id, "functions", row, 0)))
            blocks.append(Text(text % {"value": Number(separation, 15).tex}))
        return blocks

    def outcome(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        whole = tables.logic(experiment, _separation(work))
        return [*self.solution(work), whole, tables.functions(experiment)]


def _separation(work: Work[Variant]) -> float:
    return Separation().chosen(work, experiment_of(work))


def _asked(work: Work[Variant]) -> list[Signals]:
    """The rarest sets, of both classes, and if it can be helped not the one already worked."""
    experiment = experiment_of(work)
    logic, seen = experiment.logic(), experiment.signals(experiment.training)
    counts, separation = Counter(seen), Separation().chosen(work, experiment)
    ranked = sorted(logic, key=lambda found: (found == seen[experiment.part], counts[found]))
    first_of_class = {verdict(logic[found], separation): found for found in reversed(ranked)}
    return sorted([*dict.fromkeys([*first_of_class.values(), *ranked])][:_ROWS], reverse=True)


def _function_key(rule: Rule, found: Signals) -> NumberKey:
    def function(taken: Signals) -> float:
        return float(rule.function(taken))

    ones = sum(pair.one for pair, z in zip(rule.weights, found, strict=True) if z)
    mistakes = [
        Mistake(ones, ScreeningCause.ZEROS_LEFT_OUT),
        Mistake(sum(found), ScreeningCause.SIGNALS_ADDED),
        Mistake(function((True,) * len(found)), ScreeningCause.ZERO_AS_ONE),
        Mistake(function(tuple(not z for z in found)), ScreeningCause.COLUMNS_SWAPPED),
        Mistake(function(found[::-1]), ScreeningCause.READ_BACKWARDS),
        Mistake(function(found) / len(found), ScreeningCause.WEIGHTS_AVERAGED),
    ]
    return ExactKey(function(found), mistakes=mistakes).without_coinciding(PLAIN)


def _passed_key(work: Work[Variant], *functions: float) -> ChoicesKey:
    separation, rows = _separation(work), list(zip(_asked(work), functions, strict=True))
    passed, rejected = (
        [digits(found) for found, f in rows if verdict(f, separation) == kind] or [_NO_SET]
        for kind in (1, 2)
    )
    return ChoicesKey(passed, [Mistake(rejected, ScreeningCause.SIDES_SWAPPED)])


def _sum(symbol: str, meaning: str, rule: Rule, found: Signals) -> Calculation:
    """Of the weights of the first signals, as many as are given."""
    terms = (
        Quantity(
            rf"\alpha_{number}({z:d})",
            _("the weights of the set's signals"),
            tables.weight(pair.one if z else pair.zero),
        )
        for number, (z, pair) in enumerate(zip(found, rule.weights, strict=False), 1)
    )
    return Calculation(symbol, meaning, total(terms))


def _first_half(work: Work[Variant]) -> Calculation:
    found = _asked(work)[0]
    count = (len(found) + 1) // 2
    meaning = _("the sum of the first set's weights, up to and including signal %(count)s")
    return _sum("S", meaning % {"count": count}, experiment_of(work).rule, found[:count])
