"""Breaks a formula that is wider than the page into lines, the same in both formats."""

import re

_WIDEST = 54
"""In widths of a digit: the text's width, less the formula's number."""

_BREAK = re.compile(r"\s*\\quad\s*(?=[-+=]|\\(?:approx|cdot|times)\b)|(?<=[,;])\s*(?=\\q?quad\b)")
_SIGN = re.compile(r"[-+=]|\\(?:approx|cdot|times)")
_GROUP = r"\{([^{}]*)\}"


def lines_of(latex: str) -> list[str]:
    r"""Lines break where ``\quad`` marks a sign, and the sign then ends one and begins the next.

    They also break between the formulas of a list.
    """
    lines: list[str] = []
    for piece in _pieces(latex):
        if lines and _width(lines[-1] + piece) <= _WIDEST:
            lines[-1] += f" {piece}"
            continue
        piece = re.sub(r"^\\cdot", r"\\times", re.sub(r"^\\q?quad\s*", "", piece))
        if lines and (sign := _SIGN.match(piece)):
            lines[-1] += f" {sign[0]} {{}}"
            piece = f"{{}} {piece}"
        lines.append(piece)
    return lines


def _pieces(latex: str) -> list[str]:
    """What stands in one pair of brackets stays together, if it fits a line."""
    pieces: list[str] = []
    bracketed: list[str] = []
    for piece in _BREAK.split(latex):
        bracketed.append(piece)
        whole = " ".join(bracketed)
        if whole.count("(") <= whole.count(")"):
            pieces += [whole] if _width(whole) <= _WIDEST else bracketed
            bracketed = []
    return pieces + bracketed


def _width(latex: str) -> int:
    """An estimate: a fraction is as wide as its longer half, and scripts are narrower."""
    text = re.sub(r"\\(left|right|text|mathrm|operatorname)\b|\\[,;! ]|\s", "", latex)
    text = re.sub(r"\\(ln|log|exp|min|max|quad)\b", "xxx", re.sub(r"[-+=]", "xx", text))
    text = re.sub(r"\\(?!frac)[a-zA-Z]+", "w", text.replace(r"\frac", "\0"))
    while "{" in text:
        shorter = re.sub(f"\0{_GROUP}{_GROUP}", lambda half: max(half.groups(), key=len), text)
        if shorter == text:
            shorter = re.sub(
                rf"(?<![\0}}])([_^]?){_GROUP}",
                lambda group: group[2][: len(group[2]) * 3 // 4 + 1] if group[1] else group[2],
                text,
            )
        text = shorter if shorter != text else re.sub("[{}]", "", text)
    return len(re.sub("[_^.]", "", text)) + text.count(".") // 2
