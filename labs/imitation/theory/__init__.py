"""The pictures and the worked lines of the theory page."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _

from engine.fitting import Curve, Family, rank_fits
from engine.imitation import Batch, Scatter, mean_error, measure
from labs.imitation.shared.link import Link
from labs.imitation.shared.notation import FAMILIES
from labs.imitation.shared.stresses import STRESSES, TIME
from labs.imitation.steps.equation import coefficient_lines, gathered
from labs.imitation.steps.error_working import HandParts
from labs.imitation.steps.link_working import level_lines, voltage_line
from labs.imitation.steps.margin_working import Margin
from labs.kit import Axis, Block, Chart, Drawing, Figures, Number, Position, Series
from labs.kit.charts import around, level, sliding, upright
from labs.kit.schematics import elements, new_schematic, schematic_svg, wire

_LINK = Link(Curve(Family.EXPONENTIAL, 250, 0.2), Curve(Family.OFFSET_POWER, 2, 0.5, 400))
"""The page has a transistor of its own, so that none of its figures is a student's answer."""
_BATCH = Batch(_LINK.stress, _LINK.ageing, Scatter(scale=0.1, response=0.02, rate=0.12, reading=0))
_LIMIT, _CURRENT = 650, STRESSES["current"]


def _circuit() -> Drawing:
    sheet = new_schematic()
    transistor = sheet.add(elements.BjtNpn(circle=True))
    collector, emitter = tuple(transistor.collector), tuple(transistor.emitter)
    middle, top, bottom = collector[0], 1.5, -1.5
    wire(sheet, collector, (middle, top))
    wire(sheet, emitter, (middle, bottom))
    sheet.add(elements.SourceI().endpoints((-1.6, bottom), (-1.6, 0)))
    wire(sheet, (-1.6, 0), tuple(transistor.base))
    sheet.add(elements.MeterV().endpoints((2.3, bottom), (2.3, top)).label("U", loc="bottom"))
    sheet.add(elements.SourceI().endpoints((4.3, bottom), (4.3, top)).label("I", loc="bottom"))
    wire(sheet, (middle, top), (4.3, top))
    wire(sheet, (-1.6, bottom), (4.3, bottom))
    for point in ((2.3, top), (2.3, bottom), (middle, bottom)):
        sheet.add(elements.Dot().at(point))
    return Drawing(
        "circuit",
        _("The left source opens the transistor, and the right one sets its collector current I"),
        _("A voltmeter and a current source are joined to a transistor's collector and emitter."),
        schematic_svg(sheet),
    )


def _ageing() -> Chart:
    times = (20_000 * np.linspace(0, 1, 31) ** 2).tolist()
    parts = measure(_BATCH, [1], times, parts=8, seed=2).aged.tolist()
    return Chart(
        "ageing",
        _("The saturation voltage of eight parts grows as they work"),
        _("Each part has its own rising curve. Those that start highest cross the norm first."),
        Axis(TIME.heading),
        Axis(_("U, mV"), limits=around(u for part in parts for u in part)),
        [
            *(Series("" if n else _("One part"), times, part) for n, part in enumerate(parts)),
            level(_("The voltage's norm"), _LIMIT, (0, times[-1])),
        ],
    )


def _families() -> Chart:
    currents, x = [1, 2, 3, 4, 5, 6], np.linspace(0.8, 7, 63)
    means = measure(replace(_BATCH, scatter=Scatter(0, 0, 0, 0.01)), currents, [0], 1, seed=1)
    voltages = means.stressed[0].round().tolist()
    fits, positions = {fit.curve.family: fit for fit in rank_fits(currents, voltages)}, []
    for family, name in FAMILIES.items():
        series = [
            Series(_("Measured means"), currents, voltages, "points"),
            Series(_("The fitted model"), x.tolist(), fits[family].curve(x).tolist(), tone=1),
        ]
        remark = _("S = %(squares)s mV²") % {"squares": Number(fits[family].squares, 3)}
        positions.append(Position(name, series, remark))
    return sliding(
        "families",
        _("The same points, and the best curve of each family"),
        _("The points bend upwards. The closer a curve keeps to them, the smaller its sum S."),
        Axis(_CURRENT.heading),
        Axis(_("U, mV"), limits=(100, 1100)),
        _("Family of curves"),
        positions,
    )


def _link() -> Chart:
    x, positions = np.linspace(1, 6, 51), []
    for time in (0, 1000, 2500, 5000, 10_000, 15_000, 20_000):
        voltage, current = _LINK.voltage(time), _LINK.setting(time)
        series = [
            Series(_("A new part under the stress"), x.tolist(), _LINK.stress(x).tolist()),
            level(_("The voltage after the time t"), voltage, (1, current), 1),
            upright("", current, (300, voltage), 1),
        ]
        remark = _("The voltage will be %(voltage)s mV, and a new part shows that at %(level)s.")
        remark %= {"voltage": Number(voltage, 3), "level": _CURRENT.show(current)}
        positions.append(Position(TIME.show(time), series, remark))
    return sliding(
        "link",
        _("From a time to its voltage, and from the voltage to the imitating current"),
        _("The later the time, the higher the voltage, and the greater the current for it."),
        Axis(_CURRENT.heading, limits=(1, 6)),
        Axis(_("U, mV"), limits=(300, 850)),
        _("Operating time t"),
        positions,
        start=4,
    )


def _errors() -> Chart:
    time, span, positions = 10_000, (400, 850), []
    for spread in (0, 10, 20, 30, 45):
        batch = replace(_BATCH, scatter=replace(_BATCH.scatter, rate=spread / 100))
        readings = measure(batch, [_LINK.level(time)], [time], parts=40, seed=5)
        forecast, true = readings.stressed[:, 0], readings.aged[:, 0]
        wrong = (forecast <= _LIMIT) != (true <= _LIMIT)
        series = [
            Series(_("Right verdict"), forecast[~wrong].tolist(), true[~wrong].tolist(), "points"),
            Series(_("Wrong verdict"), forecast[wrong].tolist(), true[wrong].tolist(), "points", 1),
            Series(_("An exact forecast"), span, span, tone=2),
            upright(_("The voltage's norm"), _LIMIT, span),
            level("", _LIMIT, span),
        ]
        error = Number(100 * mean_error(forecast, true), decimals=1)
        positions.append(Position(f"{spread}\u00a0%", series, f"Δ = {error}\u00a0%"))
    return sliding(
        "errors",
        _("Forty parts: the less alike they age, the worse the forecast"),
        _("The points scatter about the diagonal. Those near the norm may get a wrong verdict."),
        Axis(_("Forecast, mV"), limits=span),
        Axis(_("True, mV"), limits=span),
        _("Spread of the rate of ageing"),
        positions,
        start=2,
    )


def _worked_level() -> list[Block]:
    voltage = voltage_line(_LINK.ageing, 10_000)
    return [voltage, *level_lines(_LINK.stress, voltage, _CURRENT)]


def _worked_link() -> list[Block]:
    return [*coefficient_lines(_LINK).values(), gathered(_LINK, _CURRENT.symbol)]


def _worked_error() -> list[Block]:
    parts = HandParts({1: (648, 600), 2: (558, 620), 3: (583, 550)})
    return [*parts.errors(), *parts.lines()]


def _worked_margin() -> list[Block]:
    return [*Margin(forecast=630, error_percent=6, norm=650).lines()]


FIGURES: Figures = {
    "circuit": _circuit,
    "ageing": _ageing,
    "families": _families,
    "link": _link,
    "errors": _errors,
    "worked-level": _worked_level,
    "worked-link": _worked_link,
    "worked-error": _worked_error,
    "worked-margin": _worked_margin,
}
