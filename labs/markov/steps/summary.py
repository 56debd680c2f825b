"""The system beside a single channel, and the conclusions."""

from django.utils.translation import gettext as _

from labs.kit import Block, Cell, Conclusions, Number, Table, Words, Work, probability
from labs.markov.shared.systems import RATES
from labs.markov.steps.availability import availability, unavailability
from labs.markov.steps.first_failure import mean_time
from labs.markov.variant import DIGITS, Variant


class Summary(Conclusions[Variant]):
    def task(self, work: Work[Variant]) -> list[Block]:
        return [_summary_table(work.variant)]

    def questions(self, work: Work[Variant]) -> list[Words]:
        variant = work.variant
        lone_down, lone_life = _alone(variant)
        results = {
            "up": probability(float(availability(variant).value)),
            "down": probability(float(unavailability(variant).value)),
            "life": Number(mean_time(variant).value, DIGITS),
            "lone_down": probability(lone_down),
            "lone_life": Number(lone_life, DIGITS),
        }
        questions = (
            _(
                "On your charts A(t) settles at %(up)s, while R(t) falls towards zero. Why do they "
                "part, and which would you use for a measurement that must not be interrupted?"
            ),
            _(
                "The mean time to first failure is %(life)s h with the spare, and %(lone_life)s h "
                "for channel 1 alone. Which arrows of your graph lengthen it, and which shorten it?"
            ),
            _(
                "The unavailability is %(down)s with the spare, and %(lone_down)s without it. "
                "Which one rate would you improve to cut it further, and why that one?"
            ),
        )
        return [question % results for question in questions]


def _alone(variant: Variant) -> tuple[float, float]:
    """U and T₁ of the first channel alone, which bears the whole load and the surges."""
    rate, repair = RATES[variant.system.alone](variant.data), variant.data.tau_1
    return rate * repair / (1 + rate * repair), 1 / rate


def _summary_table(variant: Variant) -> Table:
    down, (lone_down, lone_life) = float(unavailability(variant).value), _alone(variant)
    rows: list[list[Cell]] = [
        [_("Availability A"), probability(1 - down), probability(1 - lone_down)],
        [_("Unavailability U"), probability(down), probability(lone_down)],
        [_("T₁, h"), Number(mean_time(variant).value, DIGITS), Number(lone_life, DIGITS)],
    ]
    columns = [_("Quantity"), _("With the spare"), _("Channel 1 alone")]
    return Table("summary", _("The results together"), columns, rows)
