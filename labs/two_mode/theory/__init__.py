"""The pictures and the worked lines of the theory page."""

from collections.abc import Callable
from dataclasses import astuple
from functools import partial

from django.utils.translation import gettext as _

from engine import two_mode
from labs.kit import Axis, Block, Chart, Figures, Number, Position, Series, Step, Work, charts
from labs.two_mode.shared import bridge, drawings
from labs.two_mode.shared.tables import chances_table
from labs.two_mode.steps.channels import Channels, in_parallel
from labs.two_mode.steps.conditioning import Conditioning
from labs.two_mode.steps.pairs import SeriesPair
from labs.two_mode.steps.single_failures import SingleFailures
from labs.two_mode.variant import EXAMPLE, Variant


def _channels() -> Chart:
    counts, positions = list(range(1, 13)), []
    for share in (0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 1):
        channel = two_mode.modes(EXAMPLE.channel.r, share)
        r, s, f = zip(*(astuple(in_parallel(channel, count)) for count in counts), strict=True)
        curves = [
            Series(_("True signal R"), counts, r),
            Series("", counts, r, "points"),
            Series(_("Silence S"), counts, s, "dashed", 1),
            Series(_("False signal F"), counts, f, "dashed", 2),
        ]
        if channel.false_signal:
            best = {"count": two_mode.best_channel_count(channel)}
            remark = _("Reliability is highest at n = %(count)s.") % best
        else:
            remark = _("With no active failures, every further channel helps.")
        positions.append(Position(Number(share), curves, remark))
    return charts.sliding(
        "channels",
        _("Channels in parallel, each with r = %(r)s") % {"r": Number(EXAMPLE.channel.r)},
        _("Silence falls fast and the false signal grows steadily, so reliability has a peak."),
        Axis(_("Number n of channels"), limits=(0.5, counts[-1] + 0.5)),
        Axis(_("Probability"), limits=(0, 1.05)),
        _("Share α of passive failures"),
        positions,
        start=4,
    )


def _link() -> Chart:
    others, positions = EXAMPLE.modes[:4], []
    apart, ends = bridge.without_link(others).reliability, (0.5, 1)
    for share in (0.5, 0.7, 0.8, 0.9, 0.95, 1):
        r = [bridge.by_conditioning([*others, two_mode.modes(end, share)]) for end in ends]
        curves = [
            Series(_("The whole bridge"), ends, r),
            charts.level(_("Two branches, no link"), apart, ends),
        ]
        if r[0] >= apart:
            remark = _("A link that only falls silent can do no harm.")
        else:
            even = ends[0] + (ends[1] - ends[0]) * (apart - r[0]) / (r[1] - r[0])
            remark = _("The link pays only if its reliability is above %(even)s.")
            remark %= {"even": Number(even, 2)}
        positions.append(Position(Number(share), curves, remark))
    return charts.sliding(
        "link",
        _("When the link pays"),
        _("The bridge's reliability rises with that of its link, and crosses that of no link."),
        Axis(_("The link's reliability r₅"), limits=ends),
        Axis("R", limits=(0.74, 0.84)),
        _("The link's α"),
        positions,
        start=3,
    )


def _worked(step: Step[Variant]) -> Callable[[], list[Block]]:
    return partial(step.solution, Work(EXAMPLE, {}))


FIGURES: Figures = {
    "three-states": drawings.three_states,
    "series": drawings.series_pair,
    "series-worked": _worked(SeriesPair()),
    "parallel": drawings.parallel_pair,
    "channels": _channels,
    "channels-worked": _worked(Channels()),
    "bridge": drawings.bridge,
    "good-link": drawings.with_good_link,
    "silent-link": drawings.with_silent_link,
    "active-link": drawings.with_active_link,
    "chances": partial(chances_table, EXAMPLE),
    "link-worked": _worked(Conditioning()),
    "link": _link,
    "delta": drawings.delta,
    "from-u-only": drawings.delta_from_u_only,
    "star": drawings.star,
    "star-bridge": drawings.bridge_with_star,
    "third-branch": drawings.with_third_branch,
    "states-worked": _worked(SingleFailures()),
}
