"""The results together, and the student's conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import wald
from labs.kit import Block, Cell, Conclusions, Number, Table, Work
from labs.stability_test.steps.full_run import FullRun
from labs.stability_test.steps.short_run import alike_batch
from labs.stability_test.variant import FULL_MONTHS, Variant


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "How much time did the short test save, and what had to be known first? Why was one "
        "batch not extrapolated? What did Wald's test decide, how far can that be trusted, and "
        "what did it save against a test of fixed length?"
    )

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
