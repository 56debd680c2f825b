"""The forecast's mean error, and whether the link equation is fit for use."""

from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.imitation.causes import ImitationCause
from labs.imitation.shared.samples import Sample
from labs.imitation.shared.stresses import TIME
from labs.imitation.steps.control import ControlRun, control_errors, known_trials
from labs.imitation.steps.error_working import HandParts
from labs.imitation.variant import LIFE, Variant
from labs.kit import (
    Block,
    Cell,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Derivation,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    Step,
    Table,
    Text,
    Work,
    significant,
)
from labs.kit.units import PERCENT

_FIRST_PARTS = 5
"""Version 1 asked for the mean error of this many parts, and gave the whole sample's."""


class MeanError(Step[Variant]):
    id = "mean-error"
    title = gettext_lazy("The forecast's mean error")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [control_errors(known_trials(work), work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        error, verdict = _first_version_task() if work.version == 1 else _task()
        return [
            Text(error),
            Formula(
                r"\Delta = \sqrt{\frac{1}{m} \sum_{i=1}^{m} "
                r"\left(\frac{\hat{U}_i - U_i}{U_i}\right)^2} \cdot 100\,\%"
            ),
            *_given_tables(_hand_parts(work)),
            Text(verdict),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        verdicts = {"yes": _("It is fit for use"), "no": _("It is not fit for use")}
        label = _("Mean error Δ at %(time)s") % {"time": TIME.show(LIFE)}
        if work.version == 1:
            label = _("Mean error Δ of the five parts")
        return {
            "error": NumberField(label, PERCENT),
            "usable": ChoiceField(_("The link equation"), verdicts),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        usable = is_usable(ControlRun().result(work), work.variant)
        right, wrong = ("yes", "no") if usable else ("no", "yes")
        return {
            "error": _hand_parts(work).key(),
            "usable": ChoiceKey(right, mistakes=[Mistake(wrong, ImitationCause.VERDICT_BY_TABLE)]),
        }

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        def usable(error: float) -> Key:
            worst = max(error, *(trial.error_percent for trial in known_trials(work)))
            return ChoiceKey("yes" if worst <= work.variant.error_limit else "no")

        return {} if work.version == 1 else {"usable": Derivation([(self.id, "error")], usable)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Each part gives one relative error: by what share its forecast missed its true "
            "voltage. Errors of opposite signs would cancel, so average their squares, and then "
            "take the root."
        )
        move = _(
            "Here is one part's error. Find the others in the table, square them all, and add the "
            "squares, with the given sum if there is one. Divide by $m$ = %(count)s, take the "
            "root, and turn it into per cent."
        )
        verdict = _(
            "For the verdict, take the largest of the whole control sample's errors at the three "
            "times, and compare it with the allowed one."
        )
        parts = _hand_parts(work)
        first = Hint(move % {"count": parts.count}, [parts.errors()[0].begun()])
        return [Hint(idea, theory="error"), first, Hint(verdict)]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        parts = _hand_parts(work)
        forecast, true = next(iter(parts.pairs.values()))
        by_ratios = [significant(f / u, 4) - 1 for f, u in parts.pairs.values()]
        of_first = {
            ImitationCause.ABSOLUTE_ERRORS: forecast - true,
            ImitationCause.OVER_FORECAST: 1 - true / forecast,
        }
        sum_by_ratios = parts.given + sum(error**2 for error in by_ratios)
        return {
            "first": Checkpoint(parts.errors()[0], of_first, by_ratios[:1]),
            "squares": Checkpoint(parts.lines()[0], parts.careless_sums(), [sum_by_ratios]),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        parts = _hand_parts(work)
        errors, (squares, mean) = parts.errors(), parts.lines()
        rows = [
            [Number(number), error.printed(), Number(error.exact**2, 4)]
            for number, error in zip(parts.pairs, errors, strict=True)
        ]
        return [
            errors[0],
            Table("relative-errors", _("The parts' relative errors"), [_("No."), "δ", "δ²"], rows),
            squares,
            replace(mean, answers=(self.id, "error")),
            _verdict(ControlRun().result(work), work.variant),
        ]


def is_usable(control: Sample, variant: Variant) -> bool:
    return control.worst_error <= variant.error_limit


def _hand_parts(work: Work[Variant]) -> HandParts:
    trial = ControlRun().result(work).trials[-1]
    if work.version == 1:
        return HandParts(dict(enumerate(trial.pairs[:_FIRST_PARTS], 1)))
    return HandParts.worst_of(trial)


def _task() -> tuple[str, str]:
    error = _(
        "Find the mean error $\\Delta$, in per cent, of all $m$ control parts at 20 000 h. "
        "$\\hat{U}$ is a forecast, and $U$ is the true voltage. The sum under the root is begun "
        "for you: add the three parts with the largest errors. Keep four significant digits."
    )
    verdict = _(
        "The link equation is fit for use if at none of the three times $\\Delta$ exceeds the "
        "allowed error. The errors at the two earlier times are given."
    )
    return error, verdict


def _first_version_task() -> tuple[str, str]:
    error = _(
        "Find the mean error $\\Delta$, in per cent, of the first $m = 5$ control parts. "
        "$\\hat{U}$ is a forecast, and $U$ is the true voltage. Keep four significant digits "
        "on the way."
    )
    verdict = _(
        "Then judge by the **whole** control sample, not by these five: the link equation is "
        "fit for use if at none of the three times $\\Delta$ exceeds the allowed error."
    )
    return error, verdict


def _given_tables(parts: HandParts) -> list[Block]:
    rows = [[Number(n), *map(Number, pair)] for n, pair in parts.pairs.items()]
    caption = _("Control parts at %(time)s") % {"time": TIME.show(LIFE)}
    table = Table("hand-parts", caption, [_("No."), _("Forecast, mV"), _("True, mV")], rows)
    if not parts.others:
        return [table]
    sums: list[list[Cell]] = [
        [_("Parts in the control sample, m"), Number(parts.count)],
        [_("Sum Q₀ of the other parts' squared relative errors"), parts.given_sum().printed()],
    ]
    return [table, Table("sums", _("The sum so far"), [_("Quantity"), _("Value")], sums)]


def _verdict(control: Sample, variant: Variant) -> Text:
    if is_usable(control, variant):
        text = _(
            "Over the whole control sample the mean error is %(worst)s at worst, within the "
            "allowed %(limit)s. The link equation is fit for use."
        )
    else:
        text = _(
            "Over the whole control sample the mean error reaches %(worst)s, above the allowed "
            "%(limit)s. The link equation is not fit for use."
        )
    worst = Number(control.worst_error, decimals=2)
    return Text(text % {"worst": f"{worst}\u00a0%", "limit": f"{variant.error_limit}\u00a0%"})
