"""The state graph as the student sees it: drawn, in words and as a table of rates."""

from collections.abc import Iterable, Mapping

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine.markov import Arc
from labs.kit import Block, Cell, Drawing, Number, Step, Table, Work
from labs.kit.diagrams import Arrow, graph_svg
from labs.markov.variant import Variant

Places = Mapping[str, tuple[float, float]]


def arrow(states: Iterable[str]) -> str:
    return "\u00a0→\u00a0".join(states)


def listed(arcs: Iterable[Arc]) -> str:
    """A comma between the numbers would read as a decimal one."""
    return "; ".join(map(arrow, arcs))


def arrows_in_words(arcs: Iterable[Arc]) -> str:
    return _("Arrows: %(arrows)s.") % {"arrows": listed(arcs)}


def graph(variant: Variant, *, labelled: bool) -> Drawing:
    bends = dict.fromkeys(variant.system.labelled_on_right, -1)
    arrows = [
        Arrow(a, b, label if labelled else "", bends.get((a, b), 0))
        for a, b, label in variant.system.arcs
    ]
    return Drawing(
        "rated-graph" if labelled else "graph",
        _("The state graph with its rates; μ = 1/τ")
        if labelled
        else _("The state graph; the system is down in the dashed states"),
        arrows_in_words(variant.chain.rates)
        + " "
        + _("Failed states: %(states)s.") % {"states": ", ".join(variant.failed)},
        graph_svg(variant.system.places, arrows, variant.failed),
    )


def graph_and_rates(variant: Variant) -> list[Block]:
    rows: list[list[Cell]] = [
        [arrow((a, b)), label, Number(variant.chain.rates[a, b])]
        for a, b, label in variant.system.arcs
    ]
    columns = [pgettext("markov", "Transition"), pgettext("markov", "Symbol"), _("Rate a, 1/h")]
    return [graph(variant, labelled=True), Table("rates", _("Transition rates"), columns, rows)]


class GraphStep(Step[Variant]):
    """A hand step that starts from the graph with its rates."""

    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return graph_and_rates(work.variant)
