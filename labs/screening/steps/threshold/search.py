"""What the two searching methods share: a few candidates, of which the best score wins."""

from abc import abstractmethod
from dataclasses import replace
from functools import cached_property
from typing import ClassVar

import numpy as np
from django.utils.translation import gettext as _

from engine.threshold import Method, Scan, Tally
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Chart,
    Derivation,
    Field,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Series,
    Table,
    Text,
    Words,
)
from labs.kit.units import PLAIN, Unit
from labs.screening.causes import ScreeningCause
from labs.screening.shared.parts import DIGITS
from labs.screening.steps.threshold.placing import FOUR_DIGITS, STEP, Placing, SpanKey


class Search(Placing):
    """A ``place`` is an index into the scan. Scores within the ``slack`` are equally good."""

    method: ClassVar[Method]
    field: ClassVar[str]
    label: ClassVar[Words]
    unit: ClassVar[Unit]
    slack: ClassVar[float]

    @abstractmethod
    def working(self, found: Tally) -> list[Calculation]:
        """One threshold's score is the last line."""

    @abstractmethod
    def score_key(self, place: int) -> NumberKey: ...

    @cached_property
    def scan(self) -> Scan:
        return self.experiment.scan(self.experiment.feature, self.method)

    @property
    def best(self) -> int:
        return int(self.scan.scores.argmax())

    @property
    def equally_good(self) -> list[int]:
        scores = self.scan.scores
        places: list[int] = np.flatnonzero(scores >= scores.max() - self.slack).tolist()
        return places

    @property
    def trial(self) -> int:
        """The candidate on which hints and boxes show the method: the worst, so not the answer."""
        return min(self.experiment.candidates, key=lambda place: self.scan.scores[place])

    def threshold(self, place: int) -> Number:
        return Number(float(self.scan.thresholds[place]), DIGITS)

    def tally(self, place: int) -> Tally:
        good, bad = (self.experiment.training.classes.count(kind) for kind in (1, 2))
        n11, n21 = int(self.scan.n11[place]), int(self.scan.n21[place])
        return Tally(n11, good - n11, n21, bad - n21)

    def at_trial(self, line: Calculation) -> Calculation:
        """The same line, with a meaning that says which row it is for."""
        meaning = _("%(quantity)s (threshold %(threshold)s)")
        meaning %= {"quantity": line.meaning, "threshold": self.threshold(self.trial)}
        return replace(line, meaning=meaning)

    def data(self) -> list[Block]:
        rows = []
        for place in self.experiment.candidates:
            found = self.tally(place)
            counts = map(Number, (found.n11, found.n21, found.n12, found.n22))
            rows.append([self.threshold(place), *counts])
        columns = ["x₀", *(f"{kind}, z\u00a0=\u00a0{z}" for z in (1, 0) for kind in ("K₁", "K₂"))]
        caption = _("Parts by class and signal, for each threshold")
        return [Table("candidates", caption, columns, rows)]

    def fields(self) -> dict[str, Field]:
        return {**super().fields(), self.field: NumberField(self.label, self.unit)}

    def keys(self) -> dict[str, NumberKey]:
        values, thresholds = self.scan.values.tolist(), self.scan.thresholds.tolist()
        worse = ScreeningCause.WORSE_CANDIDATE
        good = self.equally_good
        rivals = [thresholds[place] for place in self.experiment.candidates if place not in good]
        threshold = SpanKey(
            thresholds[self.best],
            [thresholds[place] for place in good],
            [Mistake(thresholds[place], worse) for place in self.experiment.candidates],
            [(values[place], values[place + 1]) for place in good],
            refused=rivals if self.version > 1 else (),
        )
        score = self.score_key(self.best).without_coinciding(self.unit)
        return {"threshold": threshold.without_coinciding(PLAIN), self.field: score}

    def derivations(self) -> dict[str, Derivation]:
        def score_in_row(typed: float) -> NumberKey:
            gaps = {p: abs(self.scan.thresholds[p] - typed) for p in self.experiment.candidates}
            place = min(gaps, key=gaps.__getitem__)
            if gaps[place] > FOUR_DIGITS * abs(typed):
                raise ValueError(f"{typed} is no row of the table")
            return self.score_key(place)

        return {self.field: Derivation([(STEP, "threshold")], score_in_row)}

    def solution(self) -> list[Block]:
        best = {"threshold": self.threshold(self.best).tex}
        *lines, score = self.working(self.tally(self.best))
        rows = [
            [self.threshold(place), self.working(self.tally(place))[-1].printed()]
            for place in self.experiment.candidates
        ]
        verdict = _("No row does better than $x_0 = %(threshold)s$, so this is the threshold.")
        if len(self.equally_good) > 1:
            verdict += " " + _("Other thresholds are just as good, and the rule uses this one.")
        return [
            Text(_("Every row is worked in the same way. Here is $x_0 = %(threshold)s$.") % best),
            *lines,
            replace(score, answers=(STEP, self.field)),
            Table("candidate-scores", _("The thresholds compared"), ["x₀", self.label], rows),
            Text(verdict % best),
        ]

    def charts(self) -> list[Block]:
        x, y = self.scan.values.tolist(), self.scan.scores.tolist()
        chart = Chart(
            "scores",
            _("%(score)s against the threshold") % {"score": self.label},
            _("A stepped line with a step between each two neighbouring values of the feature."),
            Axis("x₀", limits=(x[0], x[-1])),
            Axis(self.label),
            [Series("", x, [*y, y[-1]], "steps")],
        )
        return [chart]
