"""The systems of the worked examples, whose graphs no variant has.

Between them they have every kind of rate, and both one failed state and several.
"""

from django.utils.translation import gettext_lazy as _

from labs.markov.shared.systems import (
    BOTH_DOWN,
    BOTH_WORK,
    FIRST_DOWN,
    SECOND_DOWN,
    TWO_CHANNELS,
    State,
    System,
)

_REPLACED = System(
    _("Two channels, surges and a replacement"),
    _(
        "Two different channels share the measurements, and either can do them all. A channel "
        "that is left alone fails $k$ times as often, and the other is repaired meanwhile. "
        "Besides, a surge in the supply puts out every channel that is working. Once both are "
        "down, repair stops and a new instrument is ordered."
    ),
    TWO_CHANNELS
    | {
        "overload": _("Overload factor"),
        "lambda_3": _("Rate of surges, 1/h"),
        "tau_3": _("Mean wait for a new instrument, h"),
    },
    {
        "1": State(BOTH_WORK, (1.3, 0)),
        "2": State(FIRST_DOWN, (0, 1)),
        "3": State(SECOND_DOWN, (2.6, 1)),
        "4": State(BOTH_DOWN, (1.3, 2.2), works=False),
    },
    (
        ("1", "2", "λ₁"), ("1", "3", "λ₂"), ("1", "4", "λ₃"), ("2", "1", "μ₁"),
        ("2", "4", "kλ₂+λ₃"), ("3", "1", "μ₂"), ("3", "4", "kλ₁+λ₃"), ("4", "1", "μ₃"),
    ),
    asked=(("1", "4"), ("2", "4"), ("4", "1")),
    alone="kλ₁+λ₃",
    labelled_on_right=(("2", "4"),),
)  # fmt: skip

_VERIFIED = System(
    _("Like channels, a workshop and verification"),
    _(
        "Two like channels measure one quantity, and either is enough. One failed channel is "
        "repaired on the spot. If both fail, the instrument goes to a workshop, and then to "
        "verification. A defect that shows during verification sends it back to the workshop."
    ),
    {
        "lambda_1": _("Own failure rate of one channel, 1/h"),
        "lambda_2": _("Rate at which defects show during verification, 1/h"),
        "tau_1": _("Mean repair time of one channel, h"),
        "tau_2": _("Mean time in the workshop, h"),
        "tau_3": _("Mean time that verification needs, h"),
    },
    {
        "1": State(BOTH_WORK, (0, 0)),
        "2": State(_("One channel is under repair"), (1.6, 0)),
        "3": State(_("The instrument is in the workshop"), (1.6, 1.4), works=False),
        "4": State(_("The instrument is being verified"), (0, 1.4), works=False),
    },
    (
        ("1", "2", "2λ₁"), ("2", "1", "μ₁"), ("2", "3", "λ₁"),
        ("3", "4", "μ₂"), ("4", "1", "μ₃"), ("4", "3", "λ₂"),
    ),
    asked=(("1", "2"), ("2", "3"), ("3", "4")),
)  # fmt: skip

EXAMPLE_SYSTEMS = {"replaced": _REPLACED, "verified": _VERIFIED}
