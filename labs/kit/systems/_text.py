"""A system's tables and formulas."""

from collections.abc import Callable, Mapping, Sequence

from django.utils.translation import gettext as _

from engine.network import reliability
from labs.kit.blocks import Cell, Formula, Table, Text
from labs.kit.formatting import Number, probability
from labs.kit.systems._stages import (
    AtLeast,
    Channel,
    Stage,
    devices_of,
    label,
    network_of_stages,
    title,
)


def condition_table(stages: Sequence[Stage]) -> Table:
    rows = [[_in_words(stage)] for stage in stages]
    return Table(
        "condition",
        _("The working condition"),
        [_("The system works when all of this holds")],
        rows,
    )


def devices_table(stages: Sequence[Stage], **columns: Mapping[str, float]) -> Table:
    """Each device with its kind, and a column for each keyword, such as ``r`` and ``p``."""
    rows: list[list[Cell]] = [
        [f"{label(device)}, {title(device)}", *(Number(c[device]) for c in columns.values())]
        for device in devices_of(stages)
    ]
    return Table("devices", _("The system's devices"), [_("Device"), *columns], rows)


def state_in_words(devices: Sequence[str], state: str, label: Callable[[str], str] = label) -> str:
    """The failed devices of a state, which has a digit for each device."""
    failed = [label(device) for device, digit in zip(devices, state, strict=True) if digit == "0"]
    return ", ".join(failed) or "—"


def stage_formulas(
    stages: Sequence[Stage], chance: Mapping[str, float], of: str, to: str
) -> list[Formula]:
    """Each stage's chance of passing, and their product ``to``. ``of`` is a device's symbol."""
    formulas = []
    for number, stage in enumerate(stages, 1):
        value = probability(reliability(network_of_stages([stage]), chance)).tex
        formulas.append(Formula(f"{to}_{number} = {_stage_latex(stage, of)} = {value}"))
    product = " ".join(f"{to}_{number}" for number in range(1, len(stages) + 1))
    total = probability(reliability(network_of_stages(stages), chance)).tex
    return [*formulas, Formula(f"{to} = {product} = {total}")]


def diagram_reasons(stages: Sequence[Stage]) -> list[Text]:
    """Why the block diagram is as it is: a paragraph for each stage, and one for the whole."""
    reasons = [*map(_reason, stages)]
    if len(stages) > 1:
        reasons.append(_("Every line of the condition must hold, so these parts stand in series."))
    return [*map(Text, reasons)]


def symbol(letter: str, device: str, label: Callable[[str], str] = label) -> str:
    """LaTeX for a device's r, p or q."""
    return rf"{letter}_{{\text{{{label(device)}}}}}"


def _stage_latex(stage: Stage, letter: str) -> str:
    def either(terms: Sequence[str]) -> str:
        return terms[0] if len(terms) == 1 else "1 - " + "".join(f"(1 - {t})" for t in terms)

    def each(devices: Sequence[str]) -> list[str]:
        return [symbol(letter, device) for device in devices]

    if isinstance(stage, AtLeast):
        if stage.k == 1:
            return either(each(stage.devices))
        return rf"\sum_{{j={stage.k}}}^{{{len(stage.devices)}}} P(j)"
    if stage.link:
        link = symbol(letter, stage.link)
        return f"{link} R_{{+}} + (1 - {link}) R_{{-}}"
    routes = [
        (either(each(c.detectors)) if len(c.detectors) == 1 else f"({either(each(c.detectors))})")
        + " "
        + symbol(letter, c.processor)
        for c in (stage.first, stage.second)
    ]
    return either(routes)


def _in_words(stage: Stage) -> str:
    def listed(devices: Sequence[str]) -> str:
        return ", ".join(map(label, devices))

    if isinstance(stage, AtLeast):
        if len(stage.devices) == 1:
            return _("%(name)s works.") % {"name": listed(stage.devices)}
        if stage.k == 1:
            return _("At least one of %(names)s works.") % {"names": listed(stage.devices)}
        return _("At least %(k)s of %(names)s work.") % {
            "k": stage.k,
            "names": listed(stage.devices),
        }
    routes = []
    for channel in (stage.first, stage.second):
        route = (
            _("from %(names)s through %(processor)s")
            if len(channel.detectors) == 1
            else _("from any of %(names)s through %(processor)s")
        )
        routes.append(
            route % {"names": listed(channel.detectors), "processor": label(channel.processor)}
        )
    words = _("A signal passes %(first)s, or %(second)s.") % {
        "first": routes[0],
        "second": routes[1],
    }
    if stage.link:
        link = _(
            "While %(link)s works, either signal may also go through the other "
            "channel's controller."
        )
        words += " " + link % {"link": label(stage.link)}
    return words


def _reason(stage: Stage) -> str:
    def chain(channel: Channel) -> str:
        words = (
            _("%(names)s needs %(processor)s, so the two stand in series.")
            if len(channel.detectors) == 1
            else _("%(names)s stand in parallel, and %(processor)s follows them in series.")
        )
        names = ", ".join(map(label, channel.detectors))
        return words % {"names": names, "processor": label(channel.processor)}

    if isinstance(stage, AtLeast):
        if len(stage.devices) == 1:
            words = _("Nothing can replace %(names)s, so every path goes through its block.")
        elif stage.k == 1:
            words = _("Any one of %(names)s is enough, so their blocks stand in parallel.")
        else:
            words = _(
                "Any %(k)s of %(names)s are enough. Each such set is a chain of blocks, and the "
                "chains stand in parallel, so a device is drawn more than once."
            )
        return words % {"k": stage.k, "names": ", ".join(map(label, stage.devices))}
    sentences = [
        _("Either of the two channels is enough, so they stand in parallel."),
        chain(stage.first),
        chain(stage.second),
    ]
    if stage.link:
        link = _(
            "%(link)s lets a signal change channels, so it joins their middles and makes a bridge."
        )
        sentences.append(link % {"link": label(stage.link)})
    return " ".join(sentences)
