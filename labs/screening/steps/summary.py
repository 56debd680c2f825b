"""The weights and both rules' results side by side, and the conclusions."""

from django.utils.translation import gettext_lazy

from labs.kit import Block, Conclusions, Work
from labs.screening.shared import tables
from labs.screening.steps.forecasts import Forecast, RiskForecast
from labs.screening.steps.training import experiment_of
from labs.screening.variant import Variant


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Which feature says most about a part's life? How does the rule do on new parts against "
        "the training ones, and why? What share of the passed parts fail, against the share in "
        "the whole sample, and what does that gain cost the maker?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        last = (series(work.variant.new_parts) for series in (Forecast, RiskForecast))
        comparisons = [step.comparison(work) for step in last if step.applies(work)]
        return [tables.weights(experiment_of(work).rule), *comparisons]
