"""The full test: a year's readings of a batch."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.kit import Block, Chart, Number, RunStep, Series, Table, Text, Work
from labs.stability_test.shared import batches
from labs.stability_test.shared.batches import FullTest, times_until
from labs.stability_test.shared.drift import drift_chart, limit_line
from labs.stability_test.variant import FULL_MONTHS, Variant


class FullRun(RunStep[Variant, FullTest]):
    id = "full-test"
    title = gettext_lazy("Run the full test")
    result_type = FullTest

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A new type is first tested in full. The bench holds %(count)s instruments for a year "
            "and reads each one's error $Y$ four times a month. An instrument has a metrological "
            "failure when its error reaches the limit, %(limit)s µV."
        )
        variant = work.variant
        return [Text(text % {"count": variant.instruments, "limit": Number(variant.limit)})]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> FullTest:
        return batches.full_test(work.variant, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        full = self.result(work)
        return [_chart(full, work.variant.limit), _readings(full)]


def _chart(full: FullTest, limit: float) -> Chart:
    times, (first, *others) = times_until(FULL_MONTHS).tolist(), full.readings
    series = [
        *(Series("", times, readings) for readings in others),
        Series(_("Instrument 1"), times, first, "points", 1),
        limit_line(limit),
    ]
    description = _("Each instrument's error grows with time, at a rate of its own.")
    return drift_chart("full-test", _("Drift in the full test"), description, series)


def _readings(full: FullTest) -> Table:
    times = times_until(FULL_MONTHS).tolist()
    rows = [
        [Number(time), *(Number(value, decimals=1) for value in values)]
        for time, *values in zip(times, *full.readings, strict=True)
    ]
    columns = [_("t, months"), *(str(number) for number in range(1, len(full.readings) + 1))]
    return Table("readings", _("Each instrument's error, µV"), columns, rows, True, sortable=True)
