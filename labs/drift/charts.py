"""The lab's charts."""

from itertools import accumulate

import numpy as np
from django.utils.translation import gettext as _

from engine import drift
from engine.counter_faults import Approach
from labs.drift.instrument import Instrument
from labs.drift.variant import Stock
from labs.kit import Axis, Chart, Series
from labs.kit.charts import level

_POINTS = 61


def fan(instrument: Instrument) -> Chart:
    error, span = instrument.free_error, (0, instrument.time)
    upper, lower = (error.mean + side * instrument.factor * error.deviation for side in (1, -1))
    return Chart(
        "fan",
        _("The error spreads as it drifts"),
        _("Three straight lines that fan out from zero, and a level line at the limit."),
        Axis(_("Time, h")),
        Axis(_("Error, %")),
        [
            Series("Mt", span, [0, error.mean]),
            Series("(M ± kσ)t", [span[1], *span], [upper, 0, lower], tone=1),
            level("Δ", instrument.limit, span),
        ],
    )


def risks(instrument: Instrument) -> Chart:
    times, rate = np.linspace(0, instrument.time, _POINTS).tolist(), drift.total(instrument.hourly)
    errors, limit = [rate.over(time) for time in times], instrument.limit
    return Chart(
        "risks",
        _("The probability of a metrological failure"),
        _("Two rising curves. Chebyshev's bound reaches the level α sooner than the normal law."),
        Axis(_("Time, h")),
        Axis("Q", limits=(0, 0.3)),
        [
            Series(
                _("Chebyshev's bound"), times, [e.chebyshev_risk(limit) for e in errors], tone=1
            ),
            Series(_("Normal law"), times, [e.normal_risk(limit) for e in errors]),
            level("α", instrument.risk, (0, instrument.time)),
        ],
    )


def paths(instrument: Instrument, free: drift.Simulated, zeroed: drift.Simulated) -> list[Chart]:
    """The two charts share their scale."""
    errors = [error for run in (free, zeroed) for path in run.paths for error in path]
    limit = instrument.limit
    scale = (min(errors) - limit / 20, max(*errors, limit) + limit / 20)

    def chart(name: str, caption: str, description: str, run: drift.Simulated) -> Chart:
        # One line goes out and back along each path: print would give separate ones a dash each.
        times = [*run.knots, *reversed(run.knots)] * len(run.paths)
        traced = [error for path in run.paths for error in (*path, *reversed(path))]
        series = [Series("", times, traced), level("Δ", limit, (0, instrument.time), tone=1)]
        x, y = Axis(_("Time, h")), Axis(_("Error, %"), limits=scale)
        return Chart(name, caption, description, x, y, series)

    return [
        chart(
            "free-paths",
            _("The first instruments, without zeroing"),
            _("Straight lines that fan out from zero, and a level line at the limit."),
            free,
        ),
        chart(
            "zeroed-paths",
            _("The same instruments, with zeroing"),
            _("Lines that jump at each zeroing, and rise more slowly on the whole."),
            zeroed,
        ),
    ]


def shares(instrument: Instrument, free: drift.Simulated, zeroed: drift.Simulated) -> Chart:
    times, series = instrument.period_ends, []
    runs = ((_("Without zeroing"), None, free), (_("With zeroing"), instrument.zeroing, zeroed))
    for tone, (name, zeroing, run) in enumerate(runs):
        errors = [drift.error_at(instrument.hourly, time, zeroing) for time in times]
        series += [
            Series(name, times, [e.normal_risk(instrument.limit) for e in errors], tone=tone),
            Series("", times, run.outside[-len(times) :], "points", tone),
        ]
    return Chart(
        "shares",
        _("Beyond the limit at the end of each period: lines by formula, points by trials"),
        _("Two rising lines with points on them. The line with zeroing is the lower."),
        Axis(_("Time, h")),
        Axis("Q"),
        [*series, level("α", instrument.risk, (0, instrument.time))],
    )


def availability(stock: Stock) -> Chart:
    counts = list(range(stock.spares + 2))
    return Chart(
        "spares",
        _("Availability against the stock of spares"),
        _("Availability rises with the number of spares, passes the required level and flattens."),
        Axis(_("Spares n")),
        Axis(_("Availability"), limits=(0, 1)),
        [
            Series(_("By the Poisson sum"), counts, [stock.mission.estimate(n) for n in counts]),
            Series(_("By the state graph"), counts, [stock.exact(n) for n in counts], "points", 1),
            level(_("Required level"), stock.required, (0, counts[-1])),
        ],
    )


def late_switches(approach: Approach) -> Chart:
    *switches, mark = accumulate(approach.pulses)
    lost = 2 ** approach.least_bits[-1]

    def curve(name: str, delay: int, tone: int) -> Series:
        starts = [0, *(switch + delay for switch in switches if switch + delay < mark)]
        errors = approach.errors[: len(starts)]
        return Series(name, [*starts, mark], [*errors, errors[-1]], "steps", tone)

    return Chart(
        "late-switches",
        _("An early fault delays every switch, and the mark is met too fast"),
        _("Two falling staircases. The one after a fault lags, and never reaches its last step."),
        Axis(_("Pulses from the start")),
        Axis(_("Dynamic error, %"), log=True),
        [
            curve(_("No fault"), 0, 0),
            curve(_("Pulses lost: %(count)s") % {"count": lost}, lost, 1),
        ],
    )
