"""A teacher's own measurements: what is accepted, and the norm that goes with them."""

import math
import re

import numpy as np
from django.forms import ValidationError
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from engine import degradation
from engine.degradation import Limits
from labs.degradation.shared import transistors
from labs.degradation.shared.batch import MOST_DIGITS, Batch, rounded
from labs.degradation.shared.nominal import nominal_for
from labs.degradation.shared.notation import exact, figure, norm_in_words
from labs.kit import Block, Cell, Number, Table, Text, UnreadableError, read_number, significant
from labs.kit.measurements import Measurements
from labs.kit.units import HOUR

MIN_PARTS = 60
MIN_TIMES, MAX_TIMES = 3, 9
_SHORTEST, _LONGEST = 1e-3, 1e9
_FAILING_SHARE = 0.3
_QUARTILES_IN_SDS = 1.349

_HEADING = re.compile(r"(?:.*=)?(?P<time>.*?)(?:(?:, ?| ?\()(?P<unit>[^\W\d]+\.?)\)?)?")


def batch_of(measurements: Measurements) -> Batch:
    """Readings are rounded to the third digit of their spread. Raises ``ValidationError``."""
    times = _times(measurements.columns)
    if len(measurements.rows) < MIN_PARTS:
        message = _(
            "There are %(count)s parts, and %(least)s are needed: half of them go to the control "
            "sample, and the rest make four groups."
        )
        raise ValidationError(message % {"count": len(measurements.rows), "least": MIN_PARTS})
    columns = [
        [significant(y, MOST_DIGITS) for y in ys] for ys in zip(*measurements.rows, strict=True)
    ]
    for heading, column in zip(measurements.columns, columns, strict=True):
        if min(column) == max(column):
            message = _(
                "All the values under “%(column)s” are the same, so they have no distribution. "
                "Give each part's own reading, and not its change or a nominal value."
            )
            raise ValidationError(message % {"column": heading})
    fine = 2 - math.floor(math.log10(min(map(_spread, columns))))
    values = np.array([[rounded(y, fine) for y in column] for column in columns]).T
    return Batch(times, values, _decimals_used(values, fine), fine)


def norm_for(batch: Batch, limits: Limits) -> Limits:
    """The teacher's limits, or else one that about 30 % of the later readings have drifted past."""
    if limits != (None, None):
        return limits
    falls = np.median(batch.values[:, -1] - batch.values[:, 0]) < 0
    later = batch.values[:, 1:] * (1 if falls else -1)
    above_least = later[later > later.min()]
    limit = max(np.quantile(later, _FAILING_SHARE, method="higher"), above_least.min())
    return (float(limit), None) if falls else (None, float(-limit))


def require_dividing(batch: Batch, norm: Limits) -> None:
    """A norm has to be met by some parts and missed by others."""
    later = batch.values[:, 1:]
    if 0 < (share := degradation.share_within(later, norm)) < 1:
        return
    fault = (
        _("After the start, every part meets the norm %(norm)s, so there is nothing to forecast.")
        if share
        else _("After the start, no part meets the norm %(norm)s, so there is nothing to forecast.")
    )
    advice = _(
        "The readings run from %(least)s to %(most)s. Change the limits for your measurements in "
        "the assignment's settings, or clear both to have a norm chosen for you."
    )
    least, most = (figure(float(y), batch.decimals) for y in (later.min(), later.max()))
    words = {"norm": norm_in_words(norm), "least": least, "most": most}
    raise ValidationError(f"{fault} {advice}" % words)


def review(measurements: Measurements) -> list[Block]:
    batch = batch_of(measurements)
    sections = degradation.sections(batch.values)
    rows: list[list[Cell]] = [
        [exact(time), *(figure(x, batch.fine_decimals) for x in (at.mean, at.sd))]
        for time, at in zip(batch.times, sections, strict=True)
    ]
    norm = _(
        "The file has %(count)s parts, and each student gets their own random split of them. The "
        "norm is set by the limits for your measurements in the assignment's settings. While both "
        "are empty, it is %(norm)s."
    )
    chosen = norm_in_words(norm_for(batch, (None, None)))
    notes = [norm % {"count": len(batch.values), "norm": chosen}]
    if not np.array_equal(batch.values, measurements.rows):
        text = _("Students see the readings rounded to the nearest %(step)s.")
        notes.append(text % {"step": Number(10.0**-batch.decimals)})
    if any(nominal_for(batch, section) for section in range(len(sections) // 2, len(sections))):
        notes.append(
            _(
                "The spread is small beside the mean, so an error of 1 % in the mean would ruin a "
                "forecast. Students therefore get the readings and the norm less a round nominal "
                "value, which their page names."
            )
        )
    columns = [_("Time t, h"), "m", "σ"]
    return [*map(Text, notes), Table("sections", _("The batch at each time"), columns, rows)]


def sample() -> Measurements:
    usual, rng = transistors.PARAMETERS["gain"].usual, np.random.default_rng(0)
    batch = transistors.simulated("gain", usual, 200, rng)
    columns = tuple(f"t = {time:g} {HOUR.symbol}" for time in batch.times)
    rows = tuple(map(tuple, batch.values.tolist()))
    return Measurements(columns, rows, tuple(range(2, len(rows) + 2)))


def place(heading: str) -> float:
    """Columns go by their times. One that has none is refused later, by name."""
    try:
        return _time(heading)
    except ValidationError:
        return math.inf


def _times(headings: tuple[str, ...]) -> tuple[float, ...]:
    times = [_time(heading) for heading in headings]
    if times[0] != 0:
        message = _(
            "The earliest time must be 0, and not “%(column)s”. If the file "
            "has no headings, add a first row with each column's time in hours."
        )
        raise ValidationError(message % {"column": headings[0]})
    for index in range(1, len(times)):
        words = {"column": headings[index], "previous": headings[index - 1]}
        if times[index] == times[index - 1]:
            message = _("“%(column)s” and “%(previous)s” are the same time.")
            raise ValidationError(message % words)
        if not _SHORTEST <= times[index] <= _LONGEST:
            raise ValidationError(_("The time “%(column)s” is not within 0.001 to 10⁹ h.") % words)
    if not MIN_TIMES <= len(times) <= MAX_TIMES:
        message = _("There must be %(least)s to %(most)s times, 0 included, and not %(count)s.")
        raise ValidationError(
            message % {"least": MIN_TIMES, "most": MAX_TIMES, "count": len(times)}
        )
    return tuple(times)


def _time(heading: str) -> float:
    """Of "3840", "t = 3840 h", "3840, h" or "3840 (h)"."""
    found = _HEADING.fullmatch(heading.strip())
    assert found is not None
    try:
        hours = read_number(f"{found['time']} {found['unit'] or ''}", HOUR)
    except UnreadableError:
        message = _("The heading “%(column)s” is not a time in hours, such as 3840 or t = 3840 h.")
        raise ValidationError(message % {"column": heading}) from None
    return significant(float(hours), MOST_DIGITS)


def _spread(column: list[float]) -> float:
    """From the quartiles where they differ, so that one dead part does not coarsen the rest."""
    lower, upper = np.quantile(column, (0.25, 0.75), method="nearest")
    return float(upper - lower) / _QUARTILES_IN_SDS or degradation.moments(column).sd


def _decimals_used(values: NDArray[np.float64], most: int) -> int:
    distinct, decimals = np.unique(values).tolist(), most
    while all(round(y, decimals - 1) == y for y in distinct):
        decimals -= 1
    return decimals
