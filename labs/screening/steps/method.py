"""The student chooses how thresholds are placed, and a run learns the rule in that way."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from engine.threshold import Method
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Derivation,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    RunStep,
    Table,
    Text,
    Work,
)
from labs.kit.units import COUNT
from labs.screening.causes import ScreeningCause
from labs.screening.shared import methods, sampling
from labs.screening.shared.experiment import Experiment
from labs.screening.shared.methods import Comparison
from labs.screening.steps.training import Training
from labs.screening.variant import METHOD_NAMES, Variant


@dataclass(frozen=True)
class Relearnt(Experiment):
    """The parts of the training experiment, with the rule and the tasks of the chosen way."""

    method: Method


class MethodChoice(RunStep[Variant, Relearnt]):
    id = "method"
    title = gettext_lazy("Choosing how to place the thresholds")
    hand = True
    since = 2
    result_type = Relearnt

    def applies(self, work: Work[Variant]) -> bool:
        return work.variant.method is None

    def given(self, work: Work[Variant]) -> list[Block]:
        rows: list[list[Cell]] = [
            [str(METHOD_NAMES[method]), *map(Number, pair)]
            for method, pair in _comparison(work).wrong.items()
        ]
        columns = [_("Way"), "K₁, z\u00a0=\u00a00", "K₂, z\u00a0=\u00a01"]
        return [Table("ways", _("Wrong signals, over all the features"), columns, rows)]

    def task(self, work: Work[Variant]) -> list[Block]:
        found = _comparison(work)
        signals = _(
            "A threshold turns a feature into a signal $z$. The signal is wrong when it is 0 for "
            "a part of class 1, $K_1$, or 1 for a part of class 2, $K_2$. The table counts both "
            "kinds in your sample for four ways to place the thresholds. The first two ways take "
            "one short formula, and the last two take a search."
        )
        choice = _(
            "Find the fewest wrong signals that any way gives. Then choose a way that exceeds "
            "this number by no more than the margin below; several may do. Your rule will be "
            "built in that way, and you will find one of its thresholds by hand."
        )
        rows: list[list[Cell]] = [
            [_("Signals in all"), Number(found.signals)],
            [_("Margin, in wrong signals"), Number(found.margin)],
        ]
        table = Table("margin", _("What a simpler way may lose"), [_("Quantity"), _("Value")], rows)
        return [Text(signals), Text(choice), table]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        ways = {str(method): name for method, name in METHOD_NAMES.items()}
        return {
            "fewest": NumberField(_("The fewest wrong signals"), COUNT),
            "method": ChoiceField(_("The way that you choose"), ways),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        found = _comparison(work)
        pairs = list(found.wrong.values())
        mistakes = [
            *(Mistake(sum(pair), ScreeningCause.WORSE_WAY) for pair in pairs),
            Mistake(min(map(min, pairs)), ScreeningCause.ONE_CLASS_ONLY),
            Mistake(sum(map(min, zip(*pairs, strict=True))), ScreeningCause.ROWS_MIXED),
            Mistake(found.signals - found.fewest, ScreeningCause.COUNTED_RIGHT),
        ]
        fewest = NumberKey(found.fewest, mistakes=mistakes).without_coinciding(COUNT)
        return {"fewest": fewest, "method": _way_key(found, found.fewest)}

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        found = _comparison(work)
        return {"method": Derivation([(self.id, "fewest")], lambda own: _way_key(found, own))}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Both kinds of wrong signal count alike, and a way may be good on one kind only "
            "because it is poor on the other. So compare the ways by the sums of their rows."
        )
        move = _(
            "Add up one row as below, and then the other three. The least sum is the number "
            "asked for. Add the margin to it: any way whose sum is not above that will do."
        )
        return [Hint(idea, theory="ways"), Hint(move, [_worst_row(work).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """None where all the ways do alike, since the sum of any row is then the key."""
        worst = _worst_row(work)
        return {"row": Checkpoint(worst)} if worst.exact > _comparison(work).fewest else {}

    def solution(self, work: Work[Variant]) -> list[Block]:
        found = _comparison(work)
        best = min(found.wrong, key=lambda method: sum(found.wrong[method]))
        fewest = replace(
            _row(found, best),
            symbol=r"E_{\min}",
            meaning=_("the fewest wrong signals"),
            answers=(self.id, "fewest"),
        )
        margin = Quantity(r"\Delta", _("the margin"), found.margin, COUNT)
        limit = Calculation(r"E_{\max}", _("the most that a way may have"), fewest + margin, COUNT)
        rows: list[list[Cell]] = [
            [str(METHOD_NAMES[method]), Number(sum(pair))] for method, pair in found.wrong.items()
        ]
        names = ", ".join(_("“%(way)s”") % {"way": METHOD_NAMES[m]} for m in found.good_enough())
        return [
            Table("way-sums", _("The ways compared"), [_("Way"), _("Wrong signals")], rows),
            fewest,
            limit,
            Text(_("Within this limit: %(ways)s.") % {"ways": names}),
        ]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Relearnt:
        progress(0)
        method = work.answers.get(self.id, {}).get("method", _comparison(work).good_enough()[0])
        experiment = sampling.relearn(work.variant, Training().result(work), method, seed)
        return Relearnt(**vars(experiment), method=method)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        text = _("The rule is built in the way “%(way)s”.") % {"way": METHOD_NAMES[method_of(work)]}
        return [*self.solution(work), Text(text)]


def learning_step(work: Work[Variant]) -> Training | MethodChoice:
    """The run whose result has the rule that the later steps work on."""
    return MethodChoice() if work.variant.method is None else Training()


def experiment_of(work: Work[Variant]) -> Experiment:
    return learning_step(work).result(work)


def method_of(work: Work[Variant]) -> Method:
    return work.variant.method or MethodChoice().result(work).method


def _comparison(work: Work[Variant]) -> Comparison:
    return methods.compare(Training().result(work).training)


def _way_key(found: Comparison, fewest: float) -> ChoiceKey:
    first, *others = allowed = found.good_enough(fewest)
    poor = [Mistake(m, ScreeningCause.OVER_THE_MARGIN) for m in found.wrong if m not in allowed]
    return ChoiceKey(first, others, poor)


def _row(found: Comparison, method: Method) -> Calculation:
    zeros, ones = found.wrong[method]
    total = Quantity("E_1", _("the signals of 0 in class 1"), zeros, COUNT) + Quantity(
        "E_2", _("the signals of 1 in class 2"), ones, COUNT
    )
    meaning = _("the wrong signals in row %(row)s") % {"row": [*found.wrong].index(method) + 1}
    return Calculation("E", meaning, total, COUNT)


def _worst_row(work: Work[Variant]) -> Calculation:
    found = _comparison(work)
    return _row(found, max(found.wrong, key=lambda method: sum(found.wrong[method])))
