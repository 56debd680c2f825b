"""Forecasts for new parts, one at a time, by each of the two rules."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext, pgettext_lazy

from engine.threshold import Rule, Tally
from labs.kit import (
    Block,
    Cell,
    ChoiceField,
    ChoiceKey,
    ChoicesField,
    ChoicesKey,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    Round,
    Table,
    Text,
    Work,
    probability,
)
from labs.screening.causes import ScreeningCause
from labs.screening.shared import decisions, signals
from labs.screening.shared.charts import class_names
from labs.screening.shared.experiment import Experiment, Signals, signals_of, verdict
from labs.screening.shared.parts import Parts, symbol
from labs.screening.steps.method import experiment_of
from labs.screening.steps.risk_separation import RiskSeparation
from labs.screening.steps.separation import Separation
from labs.screening.variant import Variant

_NO_SIGNAL = "none"


class Forecast(Round[Variant]):
    """Only the use of the table is judged. The true class first appears in the outcome.

    Unless the series is long, the student forecasts ``by_hand`` parts and the platform the rest.
    """

    series = "forecast"
    series_title = pgettext_lazy("screening", "Forecasts for new parts")
    hand = True
    choice = Separation()
    batch = 0
    by_hand = 3

    def applies(self, work: Work[Variant]) -> bool:
        return self.number <= self._asked(work) and self.choice.has_rule(work)

    def task(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        text = _(
            "Turn the features into signals, and find that set in the logic table. You will then "
            "see the true class. A forecast that follows the table costs nothing, even if it "
            "does not come true."
        )
        caption = pgettext("screening", "New part %(number)s of %(count)s")
        caption %= {"number": self.number, "count": self._asked(work)}
        return [
            Text(text),
            signals.one_part(caption, experiment.rule, self._features(work, experiment)),
            _short_logic(experiment, self.choice.chosen(work, experiment)),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        count = work.variant.features
        names = {str(feature + 1): symbol("z", feature) for feature in range(count)}
        classes = {"1": _("Class 1: it will survive"), "2": _("Class 2: it will fail")}
        return {
            "ones": ChoicesField(
                _("Signals that equal 1"), names | {_NO_SIGNAL: _("All the signals are 0")}
            ),
            "verdict": ChoiceField(_("Forecast class"), classes),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        experiment = experiment_of(work)
        kind = self._verdict(work, experiment)
        other = Mistake(str(3 - kind), ScreeningCause.NOT_BY_TABLE)
        return {
            "ones": _ones_key(experiment.rule, self._features(work, experiment)),
            "verdict": ChoiceKey(str(kind), mistakes=[other]),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        experiment = experiment_of(work)
        idea = _(
            "There is nothing to calculate. Tick each signal whose condition holds for this part. "
            "Write the signals in order as ones and zeros, and find that set in the logic table: "
            "its row is the forecast."
        )
        move = signals.first_comparison(experiment.rule, self._features(work, experiment))
        return [Hint(idea, theory="forecast"), Hint(move)]

    def solution(self, work: Work[Variant]) -> list[Block]:
        experiment = experiment_of(work)
        rule, features = experiment.rule, self._features(work, experiment)
        caption = _("The signals of new part %(number)s") % {"number": self.number}
        text = _("The logic table gives class %(kind)s to the set of signals %(signals)s.") % {
            "kind": self._verdict(work, experiment),
            "signals": signals.digits(signals_of(rule, features)),
        }
        return [_with_signals(caption, rule, features), Text(text)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        """The list of parts waits for the last round, where it can stand whole and unfolded."""
        experiment = experiment_of(work)
        batch, separation = self._batch(work, experiment), self.choice.chosen(work, experiment)
        so_far = batch.take(range(self.number))
        found = experiment.decisions(so_far, separation)
        text = _(
            "The true class of part %(number)s is %(true)s. Forecasts that came true: %(right)s "
            "of %(number)s."
        ) % {"number": self.number, "true": so_far.classes[-1], "right": found.right}
        blocks = [*self.solution(work), Text(text)]
        if self.number < self._asked(work):
            return [*blocks, _score(found)]
        if self.number < len(batch):
            rest = _(
                "The parts that you are asked about lie nearest to $P_0$, where the rule is least "
                "sure. The platform has forecast the rest of the batch by the same table."
            )
            blocks.append(Text(rest))
        caution = _(
            "The batch is small: one part changes its share of right decisions by %(step)s, and a "
            "risk by at least as much. So the two columns may differ by two or three such steps "
            "through mere chance."
        ) % {"step": Number(1 / len(batch), 2)}
        listed = _forecasts(experiment, batch, separation)
        return [*blocks, listed, self.comparison(work), Text(caution)]

    def tallies(self, work: Work[Variant]) -> list[Tally]:
        """The rule's decisions on the training parts, and on its whole batch of new ones."""
        experiment = experiment_of(work)
        separation = self.choice.chosen(work, experiment)
        samples = (experiment.training, self._batch(work, experiment))
        return [experiment.decisions(parts, separation) for parts in samples]

    def comparison(self, work: Work[Variant]) -> Table:
        """A dash stands for a risk whose decision was never made."""
        separation, tallies = self.choice.chosen(work, experiment_of(work)), self.tallies(work)
        rows: list[list[Cell]] = []
        for share, label in decisions.share_names().items():
            values = (getattr(found, share) for found in tallies)
            rows.append([label, *("—" if p is None else probability(p) for p in values)])
        caption = _("How the rule does with P₀ = %(value)s") % {"value": Number(separation, 15)}
        columns = [pgettext("screening", "Training parts"), pgettext("screening", "New parts")]
        return Table(f"{self.series}-shares", caption, [_("Quantity"), *columns], rows)

    def _asked(self, work: Work[Variant]) -> int:
        return work.variant.new_parts if work.variant.long_series else self.by_hand

    def _batch(self, work: Work[Variant], experiment: Experiment) -> Parts:
        """Where a teacher's parts run short, the second batch goes back to those of the first."""
        size, count = work.variant.new_parts, len(experiment.new)
        batch = experiment.new.take((self.batch * size + place) % count for place in range(size))
        if work.variant.long_series:
            return batch
        separation = self.choice.chosen(work, experiment)
        return _doubtful_first(experiment, batch, separation, self.by_hand)

    def _features(self, work: Work[Variant], experiment: Experiment) -> tuple[float, ...]:
        return self._batch(work, experiment).features[self.number - 1]

    def _verdict(self, work: Work[Variant], experiment: Experiment) -> int:
        rule = experiment.rule
        function = float(rule.function(rule.signals(self._features(work, experiment))))
        return verdict(function, self.choice.chosen(work, experiment))


class RiskForecast(Forecast):
    series = "risk-forecast"
    series_title = gettext_lazy("Forecasts by the second rule")
    choice = RiskSeparation()
    batch = 1
    by_hand = 1


def _doubtful_first(experiment: Experiment, parts: Parts, separation: float, count: int) -> Parts:
    """Led by the ``count`` parts nearest to P₀ whose signals differ. True classes play no part."""
    sets, values, places = experiment.signals(parts), experiment.function(parts), range(len(parts))
    ranked = sorted(places, key=lambda i: (sets[i] in sets[:i], abs(values[i] - separation)))
    return parts.take(sorted(places, key=lambda i: i not in ranked[:count]))


def _ones_key(rule: Rule, features: Sequence[float]) -> ChoicesKey:
    def ticked(found: Signals) -> list[str]:
        return [str(number) for number, z in enumerate(found, 1) if z] or [_NO_SIGNAL]

    right = signals_of(rule, features)
    # Where the two slips give one set, the later cause stands.
    slips = {
        tuple(not z for z in right): ScreeningCause.SIGNALS_INVERTED,
        signals.all_rising(rule, features): ScreeningCause.SIGN_IGNORED,
    }
    mistakes = [Mistake(ticked(found), cause) for found, cause in slips.items() if found != right]
    return ChoicesKey(ticked(right), mistakes)


def _with_signals(caption: str, rule: Rule, features: Sequence[float]) -> Table:
    part = signals.one_part(caption, rule, features)
    found = zip(part.rows, signals_of(rule, features), strict=True)
    return Table("signals", caption, [*part.columns, "z"], [[*r, Number(int(z))] for r, z in found])


def _short_logic(experiment: Experiment, separation: float) -> Table:
    sets: tuple[list[str], list[str]] = [], []
    for found, f in experiment.logic().items():
        sets[verdict(f, separation) - 1].append(signals.digits(found))
    rows = [[name, ", ".join(own) or "—"] for name, own in zip(class_names(), sets, strict=True)]
    columns = [pgettext("screening", "Forecast"), signals.signal_names(experiment.rule)]
    return Table("short-logic", _("The logic table in short"), columns, rows)


def _score(found: Tally) -> Table:
    counts = ((found.n11, found.n21), (found.n22, found.n12))
    rows: list[list[Cell]] = [
        [name, *map(Number, pair)] for name, pair in zip(class_names(), counts, strict=True)
    ]
    columns = [pgettext("screening", "Forecast"), _("Came true"), _("Did not come true")]
    return Table("score", _("The forecasts so far"), columns, rows)


def _forecasts(experiment: Experiment, parts: Parts, separation: float) -> Table:
    found = zip(experiment.signals(parts), experiment.function(parts), parts.classes, strict=True)
    rows: list[list[Cell]] = [
        [Number(number), signals.digits(own), Number(verdict(f, separation)), Number(kind)]
        for number, (own, f, kind) in enumerate(found, 1)
    ]
    names = signals.signal_names(experiment.rule)
    columns = [_("No."), names, _("Forecast class"), _("True class")]
    caption = _("The forecasts for the new parts, %(count)s in all") % {"count": len(parts)}
    return Table("forecasts", caption, columns, rows)
