"""The four systems that variants have, of three to six states. State 1 is the start."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from engine.markov import Arc
from labs.kit import Words

START = "1"


@dataclass(frozen=True)
class Data:
    """Failure rates per hour and mean repair times in hours. A system reads only what it has."""

    lambda_1: float
    lambda_2: float
    tau_1: float
    tau_2: float
    lambda_3: float = 0
    tau_3: float = 0
    overload: float = 1


SYMBOLS = {
    "lambda_1": "λ₁", "lambda_2": "λ₂", "lambda_3": "λ₃",
    "tau_1": "τ₁", "tau_2": "τ₂", "tau_3": "τ₃", "overload": "k",
}  # fmt: skip

RATES: Mapping[str, Callable[[Data], float]] = {
    "λ₁": lambda data: data.lambda_1,
    "λ₂": lambda data: data.lambda_2,
    "λ₃": lambda data: data.lambda_3,
    "2λ₁": lambda data: 2 * data.lambda_1,
    "λ₁+λ₂": lambda data: data.lambda_1 + data.lambda_2,
    "kλ₁": lambda data: data.overload * data.lambda_1,
    "kλ₂": lambda data: data.overload * data.lambda_2,
    "kλ₁+λ₃": lambda data: data.overload * data.lambda_1 + data.lambda_3,
    "kλ₂+λ₃": lambda data: data.overload * data.lambda_2 + data.lambda_3,
    "μ₁": lambda data: 1 / data.tau_1,
    "μ₂": lambda data: 1 / data.tau_2,
    "μ₃": lambda data: 1 / data.tau_3,
}
"""What each label of an arc stands for."""


@dataclass(frozen=True)
class State:
    meaning: Words
    place: tuple[float, float]
    works: bool = True


@dataclass(frozen=True)
class System:
    """``arcs`` are (from, to, label), and ``data`` names the fields of ``Data`` that it has.

    The student finds the rates of the ``asked`` arcs, which take the most thought. ``alone`` labels
    the rate at which channel 1 would fail if it had no spare.
    """

    title: Words
    story: Words
    data: Mapping[str, Words]
    states: Mapping[str, State]
    arcs: Sequence[tuple[str, str, str]]
    asked: Sequence[Arc]
    alone: str = "λ₁"
    labelled_on_right: Sequence[Arc] = ()

    @property
    def places(self) -> dict[str, tuple[float, float]]:
        return {name: state.place for name, state in self.states.items()}


BOTH_WORK = _("Both channels work")
FIRST_DOWN, SECOND_DOWN = _("Channel 1 is under repair"), _("Channel 2 is under repair")
BOTH_DOWN = _("Both channels have failed")
TWO_CHANNELS = {
    "lambda_1": _("Failure rate of channel 1, 1/h"),
    "lambda_2": _("Failure rate of channel 2, 1/h"),
    "tau_1": _("Mean repair time of channel 1, h"),
    "tau_2": _("Mean repair time of channel 2, h"),
}

_COMMON_CAUSE = System(
    _("Like channels with a common cause of failure"),
    _(
        "Two like channels measure one quantity, and either is enough. Each fails by itself. "
        "Besides, a surge in the supply puts out every channel that is working. One crew repairs "
        "one channel at a time. While both are down, a whole new instrument is on order too; the "
        "order is dropped if the repair ends first."
    ),
    {
        "lambda_1": _("Own failure rate of one channel, 1/h"),
        "lambda_2": _("Rate of surges, 1/h"),
        "tau_1": _("Mean repair time of one channel, h"),
        "tau_2": _("Mean wait for a new instrument, h"),
    },
    {
        "1": State(BOTH_WORK, (1, 0)),
        "2": State(_("One channel is under repair"), (0, 1.6)),
        "3": State(BOTH_DOWN, (2, 1.6), works=False),
    },
    (
        ("1", "2", "2λ₁"), ("1", "3", "λ₂"), ("2", "1", "μ₁"),
        ("2", "3", "λ₁+λ₂"), ("3", "1", "μ₂"), ("3", "2", "μ₁"),
    ),
    asked=(("1", "2"), ("2", "3"), ("3", "1")),
    alone="λ₁+λ₂",
)  # fmt: skip

_TWO_CREWS = System(
    _("Two channels and two crews"),
    _(
        "Two different channels share the measurements, and either can do them all. A channel "
        "that is left alone fails $k$ times as often. Each channel has its own repair crew."
    ),
    TWO_CHANNELS | {"overload": _("Overload factor")},
    {
        "1": State(BOTH_WORK, (1, 0)),
        "2": State(FIRST_DOWN, (0, 1)),
        "3": State(SECOND_DOWN, (2, 1)),
        "4": State(BOTH_DOWN, (1, 2), works=False),
    },
    (
        ("1", "2", "λ₁"), ("1", "3", "λ₂"), ("2", "1", "μ₁"), ("2", "4", "kλ₂"),
        ("3", "1", "μ₂"), ("3", "4", "kλ₁"), ("4", "2", "μ₂"), ("4", "3", "μ₁"),
    ),
    asked=(("1", "3"), ("3", "4"), ("4", "2")),
    alone="kλ₁",
)  # fmt: skip

_ONE_CREW = System(
    _("Two channels and one crew"),
    _(
        "A digital channel (1) and an analogue one (2) measure one quantity, and either is "
        "enough. One crew repairs them in the order in which they fail."
    ),
    TWO_CHANNELS,
    {
        "1": State(BOTH_WORK, (1.1, 0)),
        "2": State(FIRST_DOWN, (0, 0.85)),
        "3": State(SECOND_DOWN, (2.2, 0.85)),
        "4": State(_("Channel 1 is under repair, and 2 waits"), (0.55, 2), works=False),
        "5": State(_("Channel 2 is under repair, and 1 waits"), (1.65, 2), works=False),
    },
    (
        ("1", "2", "λ₁"), ("1", "3", "λ₂"), ("2", "1", "μ₁"), ("2", "4", "λ₂"),
        ("3", "1", "μ₂"), ("3", "5", "λ₁"), ("4", "3", "μ₁"), ("5", "2", "μ₂"),
    ),
    asked=(("2", "4"), ("3", "5"), ("5", "2")),
    labelled_on_right=(("2", "4"), ("5", "2")),
)  # fmt: skip

_COMPARATOR = replace(
    _ONE_CREW,
    title=_("Two channels, one crew and a comparator"),
    story=format_lazy(
        "{} {}",
        _ONE_CREW.story,
        _(
            "While both work, a comparator checks their readings; at other times it is off and "
            "cannot fail. Its failure stops the system, and nothing else fails until it is mended."
        ),
    ),
    data=TWO_CHANNELS
    | {
        "lambda_3": _("Failure rate of the comparator, 1/h"),
        "tau_3": _("Mean repair time of the comparator, h"),
    },
    states={
        **_ONE_CREW.states,
        "6": State(_("The comparator is under repair"), (1.1, -0.95), works=False),
    },
    arcs=sorted([*_ONE_CREW.arcs, ("1", "6", "λ₃"), ("6", "1", "μ₃")]),
    asked=(("1", "6"), ("3", "5"), ("5", "2")),
)

SYSTEMS = {
    "common-cause": _COMMON_CAUSE,
    "two-crews": _TWO_CREWS,
    "one-crew": _ONE_CREW,
    "comparator": _COMPARATOR,
}
