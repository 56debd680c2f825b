"""Reading both runs: whether the simulation bears E out, and why intruders get through."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    CommonCause,
    Derivation,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.units import PLAIN, PROBABILITY
from labs.protection.causes import ProtectionCause
from labs.protection.shared import blocks
from labs.protection.steps import intrusions
from labs.protection.steps.intrusions import Attempts
from labs.protection.steps.totals import AllStates
from labs.protection.variant import Variant

_UNSEEN = 1e-4
"""A gap this close to Δ may fall on either side of it when worked from the printed numbers."""


class Comparison(Step[Variant]):
    id = "comparison"
    title = gettext_lazy("What the two runs show")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        agreement = _(
            "By chance alone, the simulated $E$ differs from the calculated one by up to $\\Delta$ "
            "in 95 runs out of 100. Find $\\Delta$ from the calculated $E$, and say whether your "
            "run stayed within it."
        )
        causes = _(
            "Some intruders get past a system that has broken down. The rest get past one that "
            "works, because a sound device did not react. From $R$ and the calculated $E$, find "
            "what share $d$ of all who get through belongs to the second kind."
        )
        formula = Formula(r"\Delta = 1.96 \sqrt{\frac{E (1 - E)}{N}}")
        return [Text(agreement), formula, Text(causes), *_results(work)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        verdicts = {"within": _("Differs by Δ or less"), "beyond": _("Differs by more than Δ")}
        return {
            "margin": NumberField(_("Margin of error Δ")),
            "verdict": ChoiceField(_("The simulated E against the calculated one"), verdicts),
            "share": NumberField(_("Share d that gets past a working system, from 0 to 1")),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        margin, totals = float(_margin(work)), AllStates().result(work)
        r, e, runs = totals.reliability, totals.effectiveness, Attempts().result(work).runs
        of_margin = {
            ProtectionCause.NO_QUANTILE: margin / 1.96,
            ProtectionCause.NO_ROOT: 1.96 * e * (1 - e) / runs,
            ProtectionCause.R_FOR_E: 1.96 * (r * (1 - r) / runs) ** 0.5,
        }
        of_share = {
            ProtectionCause.OF_ALL_ATTEMPTS: r - e,
            CommonCause.COMPLEMENT: (1 - r) / (1 - e),
            ProtectionCause.OF_WORKING_SYSTEM: (r - e) / r,
        }
        if (simulated := Attempts().result(work).repelled / runs) < 1:
            missed = 1 - simulated
            of_margin[ProtectionCause.SIMULATED_E] = 1.96 * (simulated * missed / runs) ** 0.5
            of_share[ProtectionCause.SIMULATED_E] = (r - simulated) / missed
        return {
            "margin": NumberKey.of(margin, PLAIN, of_margin),
            "verdict": _verdict(work, margin),
            "share": NumberKey.of((r - e) / (1 - e), PLAIN, of_share),
        }

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        return {"verdict": Derivation([(self.id, "margin")], lambda own: _verdict(work, own))}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The simulated $E$ is a share of random attempts, so it never hits the calculated one "
            "exactly. Take the smaller of the two from the larger, and set that against $\\Delta$."
        )
        move = _("Put your own numbers under the root.")
        share = _(
            "The system works with probability $R$, but stops the intruder only with probability "
            "$E$. What happens in the cases between the two? Divide their probability by that of "
            "all the cases in which the intruder gets through."
        )
        return [
            Hint(idea, theory="simulation"),
            Hint(move, [_margin(work).begun()]),
            Hint(share, theory="two-chances"),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        broken = {ProtectionCause.BROKEN_SYSTEM: 1 - AllStates().result(work).reliability}
        return {"missed": Checkpoint(_missed(work), broken)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        margin, gap, missed = _margin(work), _gap(work), _missed(work)
        if gap <= float(margin):
            verdict = _("The two values differ by %(gap)s, which is within $\\Delta$.")
        else:
            verdict = _(
                "The two values differ by %(gap)s, which is more than $\\Delta$. Chance alone "
                "does that in about one run out of twenty."
            )
        share = Calculation(
            "d",
            _("the share of successful intruders who get past a working system"),
            missed / (1 - _protection(work)),
            answers=(self.id, "share"),
        )
        return [margin, Text(verdict % {"gap": Number(gap, 3)}), missed, share]


def _results(work: Work[Variant]) -> list[Block]:
    totals, found = AllStates().result(work), Attempts().result(work)
    rows: list[list[Cell]] = [
        [_("Reliability R: the system works"), probability(totals.reliability)],
        [_("E, calculated"), probability(totals.effectiveness)],
        [_("E, simulated"), probability(found.repelled / found.runs)],
        [_("Attempts N"), Number(found.runs)],
    ]
    return [Table("runs", _("The results of the runs"), [_("Quantity"), _("Value")], rows)]


def _protection(work: Work[Variant]) -> Quantity:
    meaning = _("the calculated probability of protection")
    return blocks.protection("E", meaning, AllStates().result(work).effectiveness)


def _margin(work: Work[Variant]) -> Calculation:
    runs = Attempts().result(work).runs
    return intrusions.margin(_protection(work), runs, (Comparison.id, "margin"))


def _gap(work: Work[Variant]) -> float:
    found = Attempts().result(work)
    return abs(found.repelled / found.runs - AllStates().result(work).effectiveness)


def _verdict(work: Work[Variant], margin: float) -> ChoiceKey:
    gap = _gap(work)
    right, other = ("within", "beyond") if gap <= margin else ("beyond", "within")
    return ChoiceKey(right, also=[other] if abs(gap - margin) < _UNSEEN else [])


def _missed(work: Work[Variant]) -> Calculation:
    works = Quantity(
        "R",
        _("the chance that the system works"),
        AllStates().result(work).reliability,
        PROBABILITY,
    )
    meaning = _("the chance that the system works and yet the intruder gets through")
    return Calculation("M", meaning, works - _protection(work), PROBABILITY)
