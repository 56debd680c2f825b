"""Forecasts for new parts, one at a time, and the conclusions."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext, pgettext_lazy

from labs.kit import (
    Block,
    ChoiceField,
    ChoiceKey,
    ChoicesField,
    Conclusions,
    Field,
    Key,
    Round,
    Table,
    Text,
    Work,
)
from labs.screening import content, keys
from labs.screening.examination_steps import RiskSeparation, Separation
from labs.screening.experiment import Experiment
from labs.screening.parts import Parts, symbol
from labs.screening.training_steps import experiment_of
from labs.screening.variant import Variant


class Forecast(Round[Variant]):
    """Only the use of the table is judged. The true class first appears in the outcome."""

    series = "forecast"
    series_title = pgettext_lazy("screening", "Forecasts for new parts")
    hand = True
    choice = Separation()
    batch = 0

    def applies(self, work: Work[Variant]) -> bool:
        return self.number <= work.variant.new_parts and self.choice.has_rule(work)

    def task(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        text = _(
            "Turn the features into signals, and find that set in the logic table. You will then "
            "see the true class. A forecast that follows the table costs nothing, even if it "
            "does not come true."
        )
        caption = pgettext("screening", "New part %(number)s of %(count)s")
        caption %= {"number": self.number, "count": work.variant.new_parts}
        return [
            Text(text),
            content.one_part(caption, experiment.rule, self._features(work, experiment)),
            content.short_logic(experiment, self.choice.chosen(work, experiment)),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        count = work.variant.features
        signals = {str(feature + 1): symbol("z", feature) for feature in range(count)}
        classes = {"1": _("Class 1: it will survive"), "2": _("Class 2: it will fail")}
        return {
            "ones": ChoicesField(
                _("Signals that equal 1"), signals | {keys.NO_SIGNAL: _("All the signals are 0")}
            ),
            "verdict": ChoiceField(_("Forecast class"), classes),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        experiment = experiment_of(work)
        return {
            "ones": keys.ones(experiment.rule, self._features(work, experiment)),
            "verdict": ChoiceKey(str(self._verdict(work, experiment))),
        }

    def outcome(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        parts, separation = self._so_far(work, experiment), self.choice.chosen(work, experiment)
        text = _(
            "Part %(number)s: forecast class %(forecast)s, true class %(true)s. Forecasts that "
            "came true: %(right)s of %(number)s."
        ) % {
            "number": self.number,
            "forecast": self._verdict(work, experiment),
            "true": parts.classes[-1],
            "right": experiment.decisions(parts, separation).right,
        }
        is_last = self.number == work.variant.new_parts
        table = content.forecasts(experiment, parts, separation, folded=not is_last)
        return [Text(text), table, *([self.comparison(work)] if is_last else [])]

    def comparison(self, work: Work[Variant]) -> Table:
        experiment = experiment_of(work)
        separation = self.choice.chosen(work, experiment)
        samples = {
            pgettext("screening", "Training parts"): experiment.decisions(
                experiment.training, separation
            ),
            pgettext("screening", "New parts"): experiment.decisions(
                self._so_far(work, experiment), separation
            ),
        }
        return content.shares(f"{self.series}-shares", separation, samples)

    def _so_far(self, work: Work[Variant], experiment: Experiment) -> Parts:
        return experiment.new.take(self._places(work, experiment))

    def _places(self, work: Work[Variant], experiment: Experiment) -> list[int]:
        """Where a teacher's parts run short, the second batch goes back to those of the first."""
        start, count = self.batch * work.variant.new_parts, len(experiment.new)
        return [place % count for place in range(start, start + self.number)]

    def _features(self, work: Work[Variant], experiment: Experiment) -> tuple[float, ...]:
        return experiment.new.features[self._places(work, experiment)[-1]]

    def _verdict(self, work: Work[Variant], experiment: Experiment) -> int:
        rule = experiment.rule
        function = float(rule.function(rule.signals(self._features(work, experiment))))
        return content.verdict(function, self.choice.chosen(work, experiment))


class RiskForecast(Forecast):
    series = "risk-forecast"
    series_title = gettext_lazy("Forecasts by the second rule")
    choice = RiskSeparation()
    batch = 1


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Which feature says most about a part's life? How does the rule do on new parts against "
        "the training ones, and why? What share of the passed parts fail, against the share in "
        "the whole sample, and what does that gain cost the maker?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        last = (series(work.variant.new_parts) for series in (Forecast, RiskForecast))
        comparisons = [step.comparison(work) for step in last if step.applies(work)]
        return [content.weights(experiment_of(work).rule), *comparisons]
