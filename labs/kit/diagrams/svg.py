"""The few SVG elements that diagrams are drawn with."""

from html import escape

__all__ = ["FAILED", "box", "document", "line", "moved", "tag", "text"]

FAILED = {"class_": "failed", "stroke_dasharray": "5 3"}
"""How something that has failed is outlined. The page adds colour, and print does without."""


def tag(name: str, inside: str = "", /, **attributes: object) -> str:
    """``inside`` is markup. In an attribute's name, "_" stands for "-"."""

    def value(raw: object) -> str:
        return f"{raw:.1f}".removesuffix(".0") if isinstance(raw, float) else escape(str(raw))

    pairs = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{value(raw)}"'
        for key, raw in attributes.items()
        if raw is not None
    )
    return f"<{name}{pairs}>{inside}</{name}>" if inside else f"<{name}{pairs}/>"


def line(*points: tuple[float, float]) -> str:
    return tag("path", d="M" + "L".join(f"{x:g} {y:g}" for x, y in points))


def text(x: float, y: float, words: object, anchor: str = "middle", size: int | None = None) -> str:
    """``y`` is the middle of the line."""
    style = {"fill": "currentColor", "stroke": "none", "font_size": size}
    return tag("text", escape(str(words)), x=float(x), y=y + 4.5, text_anchor=anchor, **style)


def box(x: float, y: float, words: object, size: tuple[float, float], **style: object) -> str:
    """Words in a rectangle, by its centre."""
    width, height = size
    corner = {"x": x - width / 2, "y": y - height / 2}
    return tag("rect", **corner, width=width, height=height, rx=3, **style) + text(x, y, words)


def moved(x: float, y: float, inside: str) -> str:
    return tag("g", inside, transform=f"translate({x:g} {y:g})")


def document(width: float, height: float, inside: str, margin: float = 8) -> str:
    size = (round(width + 2 * margin), round(height + 2 * margin))
    return tag(
        "svg",
        moved(margin, margin, inside),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {size[0]} {size[1]}",
        width=size[0],
        height=size[1],
        fill="none",
        stroke="currentColor",
        stroke_width=1.5,
        font_size=13,
    )
