"""The threshold at which the signal says most about the class."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.threshold import Tally
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Formula,
    Hint,
    Mistake,
    NumberKey,
    Quantity,
    Text,
)
from labs.kit.expressions import Expression, ln
from labs.kit.units import PLAIN
from labs.screening.causes import ScreeningCause
from labs.screening.shared.decisions import counts
from labs.screening.shared.signals import class_size, class_with_signal, with_signal
from labs.screening.steps.threshold.placing import FOUR_DIGITS, SpanKey
from labs.screening.steps.threshold.search import Search


class MostInformation(Search):
    method = "information"
    field = "information"
    label = gettext_lazy("Information I, bits")
    unit = PLAIN
    slack = 2 * FOUR_DIGITS

    def instructions(self) -> list[Block]:
        task = _(
            "The table gives the number of parts of each class, $K_1$ and $K_2$, with each "
            "signal. Give the threshold that has the most information $I$ about the class, and "
            "that $I$. Of equally good thresholds, give any."
        )
        symbols = _(
            "Here $h$ is the entropy of a group in which class 1 has the share $p$; a share of 0 "
            "adds nothing. $H$ is the entropy of all $n$ parts, $H_1$ is that of the $n(z = 1)$ "
            "parts with signal 1, and $H_0$ is that of the rest."
        )
        return [
            Text(task),
            Formula(r"h = -p \log_2 p \quad - (1 - p) \log_2 (1 - p)"),
            Formula(r"I = H \quad - \frac{n(z = 1)\, H_1 + n(z = 0)\, H_0}{n}"),
            Text(symbols),
        ]

    def score_key(self, place: int) -> NumberKey:
        bits, lines = float(self.scan.scores[place]), _lines(self.tally(place))
        whole, groups = float(lines["H"]), float(lines["H_1"]) + float(lines["H_0"])
        mistakes = [
            Mistake(bits * math.log(2), ScreeningCause.NOT_BITS),
            Mistake(bits * math.log10(2), ScreeningCause.NOT_BITS),
            Mistake(whole - bits, ScreeningCause.ENTROPY_LEFT),
            Mistake(whole - groups, ScreeningCause.NOT_WEIGHTED),
            Mistake(whole - groups / 2, ScreeningCause.NOT_WEIGHTED),
        ]
        least = float(self.scan.scores[self.equally_good].min()) if place == self.best else bits
        return SpanKey(bits, (), mistakes, [(least - FOUR_DIGITS, bits + FOUR_DIGITS)])

    def hints(self) -> list[Hint]:
        idea = _(
            "Entropy measures how mixed a group is: it is 1 bit when the classes are equal in "
            "number, and 0 when only one is present. A threshold splits the sample into two "
            "groups, and the best one leaves them the least mixed."
        )
        move = _(
            "Begin with the whole sample, whose entropy is the same for every row. If your "
            "calculator has no logarithm to base 2, divide the natural one by $\\ln 2$."
        )
        rest = _(
            "Now take one row. Find the share of class 1 in each of its two groups as below, and "
            "from these the entropies $H_1$ and $H_0$. Then find $I$, and go on to the next row."
        )
        lines = _lines(self.tally(self.trial))
        return [
            Hint(idea, theory="search"),
            Hint(move, [lines["p"], lines["H"].begun()]),
            Hint(rest, [self.at_trial(lines[share]).begun() for share in ("p_1", "p_0")]),
        ]

    def checkpoints(self) -> dict[str, Checkpoint]:
        lines = _lines(self.tally(self.trial))

        def entropy(line: Calculation) -> Checkpoint:
            return Checkpoint(line, {ScreeningCause.NOT_BITS: float(line) * math.log(2)})

        whole = {"entropy": entropy(lines["H"])}
        if self.trial in self.equally_good:
            return whole
        unweighted = (float(lines["H_1"]) + float(lines["H_0"])) / 2
        return whole | {
            "trial_entropy_one": entropy(self.at_trial(lines["H_1"])),
            "trial_entropy_zero": entropy(self.at_trial(lines["H_0"])),
            "trial_entropy_left": Checkpoint(
                self.at_trial(lines["H_z"]), {ScreeningCause.NOT_WEIGHTED: unweighted}
            ),
        }

    def working(self, found: Tally) -> list[Calculation]:
        return [*_lines(found).values()]


def _lines(found: Tally) -> dict[str, Calculation]:
    """The working for one threshold, by symbol."""
    size = counts(found)["total"]
    survivors = class_size(1, found.survivors)
    share = Calculation("p", _("the share of class 1 in the whole sample"), survivors / size)
    whole = Calculation("H", _("the entropy of the whole sample"), _entropy(share))
    lines, groups = [share, whole], list[tuple[Quantity, Calculation]]()
    for z, good, count in ((1, found.n11, found.passed), (0, found.n12, found.rejected)):
        group = with_signal(z, count)
        meaning = _("the share of class 1 among the parts with signal %(z)s") % {"z": z}
        share = Calculation(f"p_{z}", meaning, class_with_signal(1, z, good) / group)
        meaning = _("the entropy of the parts with signal %(z)s") % {"z": z}
        entropy = Calculation(f"H_{z}", meaning, _entropy(share))
        lines += [share, entropy]
        groups.append((group, entropy))
    (n1, h1), (n0, h0) = groups
    meaning = _("the entropy that remains once the signal is known")
    left = Calculation("H_z", meaning, (n1 * h1 + n0 * h0) / size)
    lines += [left, Calculation("I", _("the information in bits"), whole - left)]
    return {line.symbol: line for line in lines}


def _entropy(share: Calculation) -> Expression:
    """In natural logarithms, as on a calculator. A class that is absent has no term."""
    good, bad = (p * ln(p) / ln(2) for p in (share, 1 - share))
    if share.exact in (0, 1):
        return -(good if share.exact else bad)
    return -good - bad
