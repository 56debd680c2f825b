"""The results together, and the student's conclusions."""

from django.utils.translation import gettext as _

from engine import wald
from labs.kit import Block, Cell, Conclusions, Number, Table, Words, Work
from labs.stability_test.shared.batches import RATE
from labs.stability_test.steps.full_run import FullRun
from labs.stability_test.steps.short_run import ShortRun, alike_batch
from labs.stability_test.variant import FULL_MONTHS, Variant


class Summary(Conclusions[Variant]):
    def questions(self, work: Work[Variant]) -> list[Words]:
        variant, short = work.variant, ShortRun().result(work)
        full, other = FullRun().result(work), 1 - short.alike
        length = _(
            "Your short test lasted %(months)s months in place of %(whole)s, and gave "
            "P(T) = %(survival)s. What had to be known first, and how far would you trust this "
            "probability?"
        ) % {
            "months": full.short_months,
            "whole": FULL_MONTHS,
            "survival": Number(alike_batch(work).survival(variant.limit)),
        }
        batch = _(
            "Batch %(number)s has a mean a₁ of %(mean)s µV per month, against %(full)s in the "
            "full test. Why was it not extrapolated, and what would you do with it?"
        ) % {
            "number": other + 1,
            "mean": Number(short.batches[other].summaries[RATE].mean),
            "full": Number(full.summaries[RATE].mean),
        }
        return [length, batch, _about_walds_test(variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        rows: list[list[Cell]] = [
            [_("Full test, months"), Number(FULL_MONTHS)],
            [_("Short test, months"), Number(FullRun().result(work).short_months)],
            [
                _("Probability of no metrological failure P(T)"),
                Number(alike_batch(work).survival(variant.limit)),
            ],
            [_("Readings in the sequential test"), Number(len(variant.stages))],
            [_("Readings in a test of fixed length"), Number(wald.fixed_length(variant.plan))],
        ]
        return [Table("summary", _("The results together"), [_("Quantity"), _("Value")], rows)]


def _about_walds_test(variant: Variant) -> str:
    plan, last = variant.plan, variant.stages[-1]
    if last.decision == wald.Decision.ACCEPT:
        verdict, risk = _("Wald's test accepted your instrument at reading %(number)s."), plan.beta
    else:
        verdict, risk = _("Wald's test rejected your instrument at reading %(number)s."), plan.alpha
    question = _(
        "A test of fixed length would end at reading %(fixed)s. What does the risk of %(risk)s "
        "mean for this verdict, and which of the two tests would you choose, and why?"
    ) % {"fixed": wald.fixed_length(plan), "risk": Number(risk)}
    return f"{verdict % {'number': last.readings_used}} {question}"
