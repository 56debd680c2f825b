"""What the simulated drift says: the interval that zeroing allows, and what verifying misses."""

from dataclasses import dataclass
from itertools import takewhile

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.drift.causes import DriftCause
from labs.drift.shared.tables import values_table
from labs.drift.steps.drift_paths import DriftPaths
from labs.drift.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Derivation,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Words,
    Work,
)
from labs.kit.units import COUNT, PLAIN


@dataclass(frozen=True)
class _Counts:
    """Of the run with zeroing. ``beyond`` is by the time of each period's end."""

    size: int
    beyond: dict[int, int]
    ever: int

    @property
    def at_end(self) -> int:
        return self.beyond[max(self.beyond)]

    def longest(self, allowed: float) -> int:
        """The last time before a count first exceeds ``allowed``. ValueError if there is none."""
        return max(takewhile(lambda time: self.beyond[time] <= allowed, self.beyond))


class ZeroedInterval(Step[Variant]):
    id = "zeroed-interval"
    title = gettext_lazy("The interval that zeroing allows")
    hand = True
    since = 2

    def task(self, work: Work[Variant]) -> list[Block]:
        interval = _(
            "Set the verification interval from your run with zeroing. How many of the $N$ "
            "instruments may be beyond the limit at a verification? Choose the longest interval "
            "in the table during which that number is never exceeded."
        )
        missed = _(
            "Now suppose that all are verified at the proposed time $t$. Of the instruments that "
            "have been beyond the limit at least once, what share will pass the verification?"
        )
        counts = _counts(work)
        values = {
            _("Instruments simulated N"): Number(counts.size),
            _("Allowed probability of a metrological failure α"): Number(_risk(work)),
            _("Beyond the limit at least once up to t"): Number(counts.ever),
        }
        rows = [[Number(time), Number(count)] for time, count in counts.beyond.items()]
        caption = _("Just before each zeroing; the last row is the proposed time t")
        return [
            Text(interval),
            Text(missed),
            values_table("zeroed-run", _("The run with zeroing"), values),
            Table("beyond", caption, [_("Time, h"), _("Instruments beyond the limit")], rows),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        ends = work.variant.instrument.period_ends
        times: dict[str, Words] = {str(time): str(Number(time)) for time in ends}
        return {
            "allowed": NumberField(_("Instruments allowed beyond the limit"), COUNT),
            "interval": ChoiceField(_("Interval with zeroing, h"), times),
            "unnoticed": NumberField(_("Share that passes unnoticed u")),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        counts, allowed = _counts(work), round(float(_allowed(work)))
        longest = counts.longest(allowed)
        of_interval = [
            Mistake(
                str(time),
                DriftCause.INTERVAL_TOO_SHORT if time < longest else DriftCause.INTERVAL_TOO_LONG,
            )
            for time in counts.beyond
            if time != longest
        ]
        return {
            "allowed": NumberKey.of(
                allowed, COUNT, {DriftCause.SOUND_COUNTED: counts.size - allowed}
            ),
            "interval": ChoiceKey(str(longest), mistakes=of_interval),
            "unnoticed": _unnoticed_key(counts),
        }

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        def interval(allowed: float) -> Key:
            return ChoiceKey(str(_counts(work).longest(allowed)))

        return {"interval": Derivation([(self.id, "allowed")], interval)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "$\\alpha$ is a share of all the instruments, so turn it into their number. Go down "
            "the table, and stop before the first row that has more."
        )
        move = _(
            "A verification catches only those that are beyond the limit at that moment. Count "
            "the ones that have been there and have come back. Then divide by the number of all "
            "that have been there."
        )
        returned = _returned(_counts(work)).begun()
        return [Hint(idea, theory="reading-the-run"), Hint(move, [returned])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        counts = _counts(work)
        mistakes = {DriftCause.CAUGHT_COUNTED: counts.at_end}
        return {"returned": Checkpoint(_returned(counts), mistakes)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        counts, allowed = _counts(work), _allowed(work)
        longest, returned = counts.longest(round(float(allowed))), _returned(counts)
        if longest == max(counts.beyond):
            text = _("No row has more, so the proposed interval of %(time)s h may be kept.")
        else:
            text = _(
                "No row up to %(time)s h has more, and the next one does. That is the interval."
            )
        unnoticed = Calculation(
            "u",
            _("the share of the failed instruments that passes the verification"),
            returned / _ever(counts),
            answers=(self.id, "unnoticed"),
        )
        return [allowed, Text(text % {"time": Number(longest)}), returned, unnoticed]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Without zeroing, the normal law allows %(time)s h. The counts are random, so where "
            "one is near the allowed number, another run may give an interval one period longer "
            "or shorter."
        )
        normal = Number(work.variant.instrument.intervals[1], 4)
        return [*self.solution(work), Text(text % {"time": normal})]


def _counts(work: Work[Variant]) -> _Counts:
    run = DriftPaths().result(work).zeroed
    beyond = (round(share * run.instruments) for share in run.outside)
    by_time = dict(zip(work.variant.instrument.period_ends, beyond, strict=True))
    return _Counts(run.instruments, by_time, round(run.crossed * run.instruments))


def _risk(work: Work[Variant]) -> float:
    return work.variant.instrument.risk


def _allowed(work: Work[Variant]) -> Calculation:
    risk = Quantity(r"\alpha", _("the allowed probability of a metrological failure"), _risk(work))
    size = Quantity("N", _("the number of simulated instruments"), _counts(work).size)
    return Calculation(
        r"n_\alpha",
        _("the number of instruments allowed beyond the limit"),
        risk * size,
        COUNT,
        answers=(ZeroedInterval.id, "allowed"),
    )


def _ever(counts: _Counts) -> Quantity:
    return Quantity("n", _("the number that have been beyond the limit"), counts.ever, COUNT)


def _returned(counts: _Counts) -> Calculation:
    caught = Quantity("n_t", _("the number beyond the limit at the time t"), counts.at_end, COUNT)
    meaning = _("the number that have come back within the limit")
    return Calculation("r", meaning, _ever(counts) - caught, COUNT)


def _unnoticed_key(counts: _Counts) -> NumberKey:
    returned = counts.ever - counts.at_end
    mistakes = {
        DriftCause.CAUGHT_COUNTED: counts.at_end / counts.ever,
        DriftCause.SHARE_OF_ALL: returned / counts.size,
        DriftCause.SHARE_OF_CAUGHT: returned / max(counts.at_end, 1),
    }
    return NumberKey.of(returned / counts.ever, PLAIN, mistakes)
