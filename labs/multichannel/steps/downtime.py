"""A reading of the simulation: how often repairable failures come, and what they cost."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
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
)
from labs.kit.units import HOUR, PERCENT, PLAIN, PROBABILITY
from labs.multichannel.causes import MultichannelCause
from labs.multichannel.shared.system import time_of_work
from labs.multichannel.steps.simulation import ManyHistories, indicator_names, shown_indicators
from labs.multichannel.variant import Variant


@dataclass(frozen=True)
class Losses:
    """The lines of the working, from one column of the run's indicators."""

    failures: Calculation
    repairable: Calculation
    in_repair: Calculation
    lost: Calculation
    share: Calculation


class Downtime(Step[Variant]):
    id = "downtime"
    title = gettext_lazy("Where the time is lost")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The failure frequency counts the system's failures of both kinds, repairable and "
            "unrepairable. From your simulation, find the mean number of repairable failures in "
            "one history. What share of all the time for which the system is down do they take?"
        )
        _exact, simulated = shown_indicators(ManyHistories().result(work))
        rows: list[list[Cell]] = [[*row] for row in zip(indicator_names(), simulated, strict=True)]
        rows = [*rows[1:], [_("Time of work T, h"), Number(work.variant.duration)]]
        caption = _("What your simulation gave")
        return [Text(text), Table("simulated", caption, [_("Quantity"), _("Value")], rows)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "repairable": NumberField(_("Mean number of repairable failures in one history")),
            "share": NumberField(_("Their share of the time lost"), PERCENT),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        """The run shows the exact indicators too, and what they give is as right."""
        exact, own = both_losses(work)
        every, count, share = float(own.failures), float(own.repairable), float(own.share)
        wrong_counts = {
            MultichannelCause.UNREPAIRABLE_KEPT: every,
            MultichannelCause.PER_THOUSAND: 1000 * every - (every - count),
        }
        wrong_shares = {
            MultichannelCause.UNREPAIRABLE_KEPT: share * every / count,
            MultichannelCause.SHARE_OF_WHOLE: 100 * float(own.in_repair) / work.variant.duration,
            MultichannelCause.SHARE_OF_NUMBER: 100 * count / every,
        }
        return {
            "repairable": NumberKey.of(count, PLAIN, wrong_counts, [float(exact.repairable)]),
            "share": NumberKey.of(share, PERCENT, wrong_shares, [float(exact.share)]),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "A history has one unrepairable failure or none, so their mean number is just their "
            "chance $Q$. All the other failures are repaired, and each of those costs the mean "
            "repair time."
        )
        move = _(
            "Begin with the mean number of all failures, and the whole time for which the system "
            "is down."
        )
        _exact, own = both_losses(work)
        return [Hint(idea, theory="downtime"), Hint(move, [own.failures.begun(), own.lost.begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        _exact, own = both_losses(work)
        every, in_repair = float(own.failures), float(own.in_repair)
        kept = {MultichannelCause.UNREPAIRABLE_KEPT: in_repair * every / float(own.repairable)}
        return {
            "failures": Checkpoint(own.failures, {MultichannelCause.PER_THOUSAND: 1000 * every}),
            "in_repair": Checkpoint(own.in_repair, kept),
            "lost": Checkpoint(own.lost),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        _exact, own = both_losses(work)
        return [own.failures, own.repairable, own.in_repair, own.lost, own.share]


def both_losses(work: Work[Variant]) -> tuple[Losses, Losses]:
    """By the exact indicators and by the simulated ones, each as the run prints them."""
    exact, simulated = shown_indicators(ManyHistories().result(work))
    return _losses(work.variant, *exact[1:]), _losses(work.variant, *simulated[1:])


def _losses(
    variant: Variant, ready: Number, frequency: Number, repair: Number, fatal: Number
) -> Losses:
    index, time = pgettext("subscript of availability", "a"), time_of_work(variant)
    availability = Quantity(rf"K_{{\text{{{index}}}}}", _("the availability"), ready, PROBABILITY)
    omega = Quantity(r"\omega", _("the number of failures per 1000 h"), frequency)
    tau = Quantity(r"\tau", _("the mean repair time"), repair, HOUR)
    chance = Quantity("Q", _("the chance of an unrepairable failure"), fatal, PROBABILITY)
    failures = Calculation("r", _("the mean number of all failures"), omega * time / 1000)
    repairable = Calculation(
        "r_1",
        _("the mean number of repairable failures"),
        failures - chance,
        answers=(Downtime.id, "repairable"),
    )
    in_repair = Calculation("D_1", _("the time lost to repairs"), repairable * tau, HOUR)
    lost = Calculation("D", _("all the time lost"), (1 - availability) * time, HOUR)
    share = Calculation(
        r"\delta",
        _("the repairable failures' share of the time lost"),
        100 * (in_repair / lost),
        PERCENT,
        answers=(Downtime.id, "share"),
    )
    return Losses(failures, repairable, in_repair, lost, share)
