"""The system beside a single channel, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import Block, Cell, Conclusions, Number, Table, Work, probability
from labs.markov.steps.availability import unavailability
from labs.markov.steps.first_failure import mean_time
from labs.markov.variant import DIGITS, Variant


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Why does A(t) level off while R(t) falls to zero? Does the simulation agree with your "
        "calculation? How much do the spare channel and its repair gain over a single channel?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        return [_summary_table(work.variant)]


def _summary_table(variant: Variant) -> Table:
    """The system beside its first channel alone, which bears the whole load and the surges."""
    rate, repair = variant.data.overload * variant.data.lambda_1, variant.data.tau_1
    if variant.system_name == "common-cause":
        rate += variant.data.lambda_2
    down = rate * repair / (1 + rate * repair)
    system_down = float(unavailability(variant).value)
    rows: list[list[Cell]] = [
        [_("Availability A"), probability(1 - system_down), probability(1 - down)],
        [_("Unavailability U"), probability(system_down), probability(down)],
        [_("T₁, h"), Number(mean_time(variant).value, DIGITS), Number(1 / rate, DIGITS)],
    ]
    columns = [_("Quantity"), _("With the spare"), _("Channel 1 alone")]
    return Table("summary", _("The results together"), columns, rows)
