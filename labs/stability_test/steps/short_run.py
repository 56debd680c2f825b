"""The short test of two control batches."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.kit import Block, Number, RunStep, Table, Text, Work
from labs.stability_test.shared import batches
from labs.stability_test.shared.batches import Batch, ShortTest
from labs.stability_test.shared.drift import polynomial
from labs.stability_test.shared.notation import BATCHES, COEFFICIENTS
from labs.stability_test.steps.full_run import FullRun
from labs.stability_test.variant import Variant


class ShortRun(RunStep[Variant, ShortTest]):
    id = "short-test"
    title = gettext_lazy("Run the short test")
    result_type = ShortTest

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Two control batches of %(count)s instruments have come from the factory. They are "
            "tested for only %(months)s months, and each instrument gets a polynomial of the "
            "order that the full test found."
        )
        figures = {"count": batches.CONTROL_SIZE, "months": FullRun().result(work).short_months}
        return [Text(text % figures), polynomial(work.variant.drift.order)]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> ShortTest:
        return batches.short_test(work.variant, FullRun().result(work), seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [_coefficients(*numbered) for numbered in enumerate(self.result(work).batches)]


def alike_batch(work: Work[Variant]) -> Batch:
    short = ShortRun().result(work)
    return short.batches[short.alike]


def _coefficients(number: int, batch: Batch) -> Table:
    caption = _("%(batch)s: fitted coefficients, for Y in µV and t in months")
    rows = [[Number(n), *map(Number, row)] for n, row in enumerate(batch.coefficients, 1)]
    columns = [_("No."), *COEFFICIENTS[: len(batch.summaries)]]
    return Table(f"batch-{number + 1}", caption % {"batch": BATCHES[number]}, columns, rows)
