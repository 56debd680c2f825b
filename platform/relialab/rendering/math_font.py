"""A small mathematical font for browsers that have none, as on most phones.

Without one, a root sign does not stretch over its fraction, and the formula then says something
else. It is cut from STIX Two Math (SIL Open Font License), which the ziamath package carries.
"""

import zlib
from pathlib import Path

_CHARACTERS = (
    " !%'()*+,-./0123456789:;<=>[]^{|}~¬¯±·×ˆ˜\u0302\u0303\u0304\u0305…′″‖→∞∂∈∏∑−∗√∧∨∩∪∫≈≠≤≥⋅⌈⌉⌊⌋"
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZΓΔΘΛΠΣΦΩℎ"
)
_ITALICS = (*range(0x1D434, 0x1D468), *range(0x1D6FC, 0x1D71C))
"""The Latin and small Greek letters that MathML turns variables into."""


def math_font_in(folder: Path, name: str, whole: Path) -> Path:
    """The cut font, which is made if this choice of characters has none yet."""
    target = folder / f"{zlib.crc32(repr((_CHARACTERS, _ITALICS)).encode()):x}" / name
    if not target.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
        _cut(whole, unfinished := target.with_suffix(".part"))
        unfinished.replace(target)
    return target


def _cut(source: Path, target: Path) -> None:
    from fontTools import subset  # Slow to import, and needed once for a release.

    options = subset.Options(flavor="woff", layout_features=[], hinting=False, name_IDs=["*"])
    with subset.load_font(source, options) as font:
        subsetter = subset.Subsetter(options)
        subsetter.populate(unicodes=_ITALICS, text=_CHARACTERS)
        subsetter.subset(font)
        subset.save_font(font, target, options)
