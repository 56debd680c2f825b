"""The forecast's mean error, and whether the link equation is fit for use."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.imitation import mean_error
from labs.imitation.causes import ImitationCause
from labs.imitation.shared.samples import Sample, Trial
from labs.imitation.steps.control import ControlRun, control_errors, pairs_table
from labs.imitation.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
    significant,
)
from labs.kit.expressions import sqrt, total
from labs.kit.units import MILLIVOLT, PERCENT

_HAND_PARTS = 5


class MeanError(Step[Variant]):
    id = "mean-error"
    title = gettext_lazy("The forecast's mean error")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [control_errors(ControlRun().result(work), work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        error = _(
            "Find the mean error $\\Delta$, in per cent, of the first $m = 5$ control parts. "
            "$\\hat{U}$ is a forecast, and $U$ is the true voltage. Keep four significant digits "
            "on the way."
        )
        verdict = _(
            "Then judge by the **whole** control sample, not by these five: the link equation is "
            "fit for use if at none of the three times $\\Delta$ exceeds the allowed error."
        )
        return [
            Text(error),
            Formula(
                r"\Delta = \sqrt{\frac{1}{m} \sum_{i=1}^{m} "
                r"\left(\frac{\hat{U}_i - U_i}{U_i}\right)^2} \cdot 100\,\%"
            ),
            pairs_table("first-parts", _hand_trial(work)),
            Text(verdict),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        verdicts = {"yes": _("It is fit for use"), "no": _("It is not fit for use")}
        return {
            "error": NumberField(_("Mean error Δ of the five parts"), PERCENT),
            "usable": ChoiceField(_("The link equation"), verdicts),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        usable = is_usable(ControlRun().result(work), work.variant)
        right, wrong = ("yes", "no") if usable else ("no", "yes")
        return {
            "error": _error_key(_hand_trial(work)),
            "usable": ChoiceKey(right, mistakes=[Mistake(wrong, ImitationCause.VERDICT_BY_TABLE)]),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Each part gives one relative error: by what share its forecast missed its true "
            "voltage. Errors of opposite signs would cancel, so average their squares, and then "
            "take the root."
        )
        move = _(
            "Here is the first part's error. Find the other four, square all five, and add. Divide "
            "by $m$, take the root, and turn it into per cent."
        )
        verdict = _(
            "The verdict needs no calculation. In the table for the whole control sample, find the "
            "largest of the three errors, and compare it with the allowed one beside it."
        )
        first = relative_errors(_hand_trial(work).pairs)[0]
        return [Hint(idea, theory="error"), Hint(move, [first.begun()]), Hint(verdict)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        pairs = _hand_trial(work).pairs
        errors, (forecast, true) = relative_errors(pairs), pairs[0]
        by_ratios = [significant(f / u, 4) - 1 for f, u in pairs]
        of_first = {
            ImitationCause.ABSOLUTE_ERRORS: forecast - true,
            ImitationCause.OVER_FORECAST: 1 - true / forecast,
        }
        of_sum = {
            ImitationCause.ABSOLUTE_ERRORS: sum((f - u) ** 2 for f, u in pairs),
            ImitationCause.OVER_FORECAST: sum((1 - u / f) ** 2 for f, u in pairs),
            ImitationCause.SQUARE_OF_SUM: sum(map(float, errors)) ** 2,
        }
        return {
            "first": Checkpoint(errors[0], of_first, by_ratios[:1]),
            "squares": Checkpoint(error_lines(errors)[0], of_sum, [sum(e**2 for e in by_ratios)]),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        errors = relative_errors(_hand_trial(work).pairs)
        squares, mean = error_lines(errors)
        rows = [[Number(n), e.printed(), Number(e.exact**2, 4)] for n, e in enumerate(errors, 1)]
        caption = _("The relative errors of the five parts")
        return [
            errors[0],
            Table("relative-errors", caption, [_("No."), "δ", "δ²"], rows),
            squares,
            replace(mean, answers=(self.id, "error")),
            _verdict(ControlRun().result(work), work.variant),
        ]


def relative_errors(pairs: Sequence[tuple[int, int]]) -> list[Calculation]:
    """Of each part's forecast and true voltage."""
    errors = []
    for n, pair in enumerate(pairs, 1):
        forecast = Quantity(rf"\hat{{U}}_{n}", _("the part's forecast"), pair[0], MILLIVOLT)
        true = Quantity(f"U_{n}", _("its true voltage"), pair[1], MILLIVOLT)
        meaning = _("the relative error of part %(number)s") % {"number": n}
        errors.append(Calculation(rf"\delta_{n}", meaning, (forecast - true) / true))
    return errors


def error_lines(errors: Sequence[Calculation]) -> tuple[Calculation, Calculation]:
    """The sum of the squares, and the mean error."""
    squares = Calculation(
        "Q",
        _("the sum of the squared relative errors"),
        total(error**2 for error in errors),
        formula=r"\sum_i \delta_i^2",
        where={r"\delta_i": _("the relative error of each part")},
    )
    count = Quantity("m", _("the number of parts compared"), len(errors))
    meaning = _("the forecast's mean error")
    return squares, Calculation(r"\Delta", meaning, sqrt(squares / count) * 100, PERCENT)


def is_usable(control: Sample, variant: Variant) -> bool:
    return all(trial.error_percent <= variant.error_limit for trial in control.trials)


def _hand_trial(work: Work[Variant]) -> Trial:
    """The control sample's first few parts, at the latest time."""
    trial = ControlRun().result(work).trials[-1]
    return replace(trial, forecast=trial.forecast[:_HAND_PARTS], true=trial.true[:_HAND_PARTS])


@lru_cache
def _error_key(trial: Trial) -> NumberKey:
    value, m = 100 * mean_error(trial.forecast, trial.true), len(trial.true)
    errors = np.divide(trial.forecast, trial.true) - 1
    signed, absolute = 100 * abs(float(errors.mean())), math.dist(trial.forecast, trial.true)
    mistakes = [
        Mistake(100 * float(np.abs(errors).mean()), ImitationCause.MEAN_OF_MODULI),
        Mistake(value * math.sqrt(m / (m - 1)), ImitationCause.ONE_PART_FEWER),
        Mistake(value * math.sqrt(m), ImitationCause.SUM_NOT_AVERAGED),
        Mistake(100 * mean_error(trial.true, trial.forecast), ImitationCause.OVER_FORECAST),
        Mistake(value**2, ImitationCause.ROOT_NOT_TAKEN),
        Mistake(value**2 / 100, ImitationCause.ROOT_NOT_TAKEN),
        Mistake(value / math.sqrt(m), ImitationCause.DIVIDED_AFTER_ROOT),
        Mistake(absolute / math.sqrt(m), ImitationCause.ABSOLUTE_ERRORS),
        Mistake(signed, ImitationCause.SIGNED_MEAN),
        Mistake(signed * math.sqrt(m), ImitationCause.SQUARE_OF_SUM),
    ]
    return NumberKey(value, mistakes=mistakes).without_coinciding(PERCENT)


def _verdict(control: Sample, variant: Variant) -> Text:
    if is_usable(control, variant):
        text = _(
            "Over the whole control sample the mean error is %(worst)s at worst, within the "
            "allowed %(limit)s. The link equation is fit for use."
        )
    else:
        text = _(
            "Over the whole control sample the mean error reaches %(worst)s, above the allowed "
            "%(limit)s. The link equation is not fit for use, and in practice it would be built "
            "anew. The forecast for the new parts shows what such an error costs."
        )
    worst = Number(max(trial.error_percent for trial in control.trials), decimals=2)
    return Text(text % {"worst": f"{worst}\u00a0%", "limit": f"{variant.error_limit}\u00a0%"})
