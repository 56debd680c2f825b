"""The symbols of gates: the usual ones of fault-tree analysis, and GOST's boxes."""

from labs.kit.diagrams import svg

HEIGHT = 38
"""A symbol is drawn from (0, 0) at its top to (0, HEIGHT), where its inputs meet."""

_AND = "M-17 34V18A17 17 0 0 1 17 18V34ZM0 34V38M0 0V1"
_OR = "M-17 35Q-17 12 0 0Q17 12 17 35Q0 24-17 35ZM0 29.5V38"
_SHAPES = {
    "and": _AND,
    "or": _OR,
    "priority-and": _AND + "M-17 34L0 1L17 34",
    "xor": _OR + "M-17 35L0 0L17 35",
    "inhibit": "M0 0L15 8V26L0 34L-15 26V8ZM0 34V38",
    "atleast": _OR,
}
_SIGNS = {"and": "&", "or": "1", "priority-and": "&→", "xor": "=1", "inhibit": "&?"}


def gate_symbol(kind: str, k: int | None, *, gost: bool) -> str:
    if gost:
        sign = svg.text(0, 17, _SIGNS.get(kind, f"≥{k}"))
        return svg.tag("path", d="M-17 0H17V34H-17ZM0 34V38") + sign
    return svg.tag("path", d=_SHAPES[kind]) + (svg.text(0, 18, k) if kind == "atleast" else "")
