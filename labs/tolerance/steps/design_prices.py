"""The price list of the design step, and the cost of a design."""

from django.utils.translation import gettext as _

from labs.kit import Calculation, Cell, Number, Quantity, Table
from labs.kit.bench import State
from labs.kit.expressions import total
from labs.tolerance.shared import model, parts, prices
from labs.tolerance.shared.model import Brief


def price_list(brief: Brief) -> Table:
    classes = {t for p in model.adjustable(brief.circuit) for t in model.tolerance_classes(p)}
    one_part, cooling = (
        _("One part of ±%(tolerance)s\u00a0%%"),
        _("Each %(step)s\u00a0°C of cooling"),
    )
    listed = {
        one_part % {"tolerance": Number(t)}: prices.of_tolerance(t)
        for t in sorted(classes, reverse=True)
    }
    for kind in brief.kinds:
        listed |= {parts.type_title(kind, name): prices.TYPES[name] for name in parts.TYPES[kind]}
    listed[cooling % {"step": model.COOLING_STEP}] = prices.of_cooling(model.COOLING_STEP)
    for name, (_factor, title) in parts.ENVIRONMENTS.items():
        listed[f"{_('Environment')}: {str(title).lower()}"] = prices.ENVIRONMENTS[name]
    rows: list[list[Cell]] = [[item, Number(price)] for item, price in listed.items()]
    caption = _("Prices; a type is paid for once, however many parts have it (teaching values)")
    return Table("prices", caption, [_("Item"), _("Price")], rows)


def cost_line(brief: Brief, design: State) -> Calculation:
    meanings = (
        _("the price of the tolerances"),
        _("the price of the types"),
        _("the price of the cooling"),
        _("the price of the environment"),
    )
    items = enumerate(zip(meanings, prices.by_item(brief, design), strict=True), 1)
    terms = (Quantity(f"c_{n}", meaning, price, digits=6) for n, (meaning, price) in items)
    return Calculation("c", _("the cost of the design"), total(terms), digits=6)
