"""The two systems, and the state graphs of the first."""

from django.utils.translation import gettext as _

from engine.tiers import Place
from labs.effectiveness.shared.tiered import Damaged
from labs.effectiveness.variant import Variant
from labs.kit import Drawing
from labs.kit.diagrams import Arrow, graph_svg, svg

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_BOX, _BOX_HEIGHT, _ROW, _WIDTH = 30, 24, 38, 300
_STRAIGHT = 0.1
"""A bend too slight to see, which still says on which side the label goes."""


def subscripted(symbol: str, *indexes: int) -> str:
    return symbol + "".join(map(str, indexes)).translate(_SUBSCRIPTS)


def block_name(place: Place) -> str:
    return subscripted("a", *place)


def two_ranks() -> Drawing:
    width, middle, size = 250, 125, (_BOX + 6, _BOX_HEIGHT)
    parts = [
        svg.text(middle + 45, 32, "…"),
        svg.text(middle, 0, _("First-rank blocks")),
        svg.box(middle, 100, _("Central block"), (190, _BOX_HEIGHT + 6)),
        svg.line((middle, 115), (middle, 135)),
        svg.text(middle, 146, _("Output of the system")),
    ]
    for name, x in (("1", 20), ("2", 70), ("3", 120), ("m", 230)):
        wire = svg.line((x, 32 + _BOX_HEIGHT / 2), (middle + (x - middle) / 2, 85))
        parts += [svg.box(x, 32, name, size), wire]
    return Drawing(
        "two-ranks",
        _("A measuring system of two ranks"),
        _("Blocks 1 to m all feed one central block, which gives the output."),
        svg.document(width, 150, "".join(parts), 10),
    )


def counted_graph(variant: Variant) -> Drawing:
    """The rate from the last partial state to failure is a key, and is drawn as λ*."""
    k = variant.tolerated
    places = {"0": (0.0, 0.0), "F": (3.0, 0.0)}
    arrows = [Arrow("0", "F", "λ₂", bend=22), Arrow("F", "0", "μ₂", bend=_STRAIGHT)]
    for lost in range(1, k + 1):
        state = str(lost)
        places[state] = (1.5, 0.1 + lost)
        wide = 20 * lost - 6
        arrows += [
            Arrow(str(lost - 1), state, f"{variant.blocks - lost + 1}λ", bend=_STRAIGHT),
            Arrow(state, "0", "μ₁", bend=wide),
            Arrow(state, "F", "λ*" if lost == k else "λ₂", bend=-wide),
        ]
    return Drawing(
        "counted",
        _("The system's states, by the number of failed blocks; F is its complete failure"),
        _("Each numbered state leads to the next, to F, and back to state 0. F leads to state 0."),
        graph_svg(places, arrows, failed=["F"], cell=88),
    )


def merged_graph() -> Drawing:
    places = {"0′": (0, 0), "2′": (2.2, 0), "1′": (1.1, 1.3)}
    arrows = [
        Arrow("0′", "1′", "λ₁"),
        Arrow("0′", "2′", "λ₂"),
        Arrow("1′", "2′", "λ₃", bend=-_STRAIGHT),
        Arrow("1′", "0′", "μ₁"),
        Arrow("2′", "0′", "μ₂"),
    ]
    return Drawing(
        "merged",
        _("The merged states: full (0′), partial (1′) and failed (2′)"),
        _("State 0′ leads to 1′ and 2′, and state 1′ to 2′. Both repairs lead to 0′."),
        graph_svg(places, arrows, failed=["2′"]),
    )


def tiered_system(damaged: Damaged) -> Drawing:
    system = damaged.system
    sizes, connected = system.sizes, system.connected(damaged.failed)

    def centre(block: int, tier: int) -> tuple[float, float]:
        x = _BOX / 2 + (len(sizes) - tier) * (_WIDTH - _BOX) / (len(sizes) - 1)
        return x, _ROW * (block - 0.5 + (max(sizes) - sizes[tier - 1]) / 2)

    parts = []
    for tier, matrix in enumerate(system.links, 1):
        for block, row in enumerate(matrix, 1):
            for onward in (column for column, link in enumerate(row, 1) if link):
                (x1, y1), (x2, y2) = centre(block, tier + 1), centre(onward, tier)
                live = connected[tier][block - 1] and connected[tier - 1][onward - 1]
                wire = svg.line((x1 + _BOX / 2, y1), (x2 - _BOX / 2, y2))
                parts.append(svg.tag("g", wire, **_style(live)))
    for tier, states in enumerate(connected, 1):
        for block, live in enumerate(states, 1):
            box = svg.box(*centre(block, tier), block_name((block, tier)), (_BOX, _BOX_HEIGHT))
            style = svg.FAILED if (block, tier) in damaged.failed else _style(live)
            parts.append(svg.tag("g", box, **style))
    return Drawing(
        "tiers",
        _("The tiered system: failed blocks are dashed, and what still reaches the output is bold"),
        _("Columns of blocks, with the inputs on the left and the output on the right."),
        svg.document(_WIDTH, _ROW * max(sizes), "".join(parts), 4),
    )


def _style(live: bool) -> dict[str, str]:
    return {"stroke_width": "2.5" if live else "0.6"}
