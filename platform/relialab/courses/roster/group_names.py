"""The names of groups as people type them."""

import re
from collections import Counter
from collections.abc import Iterable

from relialab.intake.text import folded

_LOOKALIKES = str.maketrans("abcehkmoptxy", "авсенкмортху")
_WORD = r"(?:группа|гр\.|group) ?№? ?"
_PART_OF_A_GROUP = re.compile(r"\b(подгруппа|бригада|команда|sub-?group|team)\b", re.IGNORECASE)


def key(name: str) -> str:
    """The same for РЭ-33, рэ 33, РЭ33 and a Latin P. But 1-11 and 11-1 stay apart."""
    bare = re.sub(rf"^{_WORD}(?=.*\d)", "", name, flags=re.IGNORECASE)
    pieces = re.findall(r"\d+|[^\s\d_‐-―−-]+", folded(bare).translate(_LOOKALIKES))
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(pieces)) or name


def best_spelling(spellings: Iterable[str]) -> str:
    counts = Counter(spellings)

    def merit(name: str) -> tuple[bool, bool, int, bool]:
        is_mixed = bool(re.search("[A-Za-z]", name) and re.search("[А-Яа-я]", name))
        return not is_mixed, not name.islower(), counts[name], "-" in name

    return max(counts, key=merit)


def listed_in(cell: str) -> list[str]:
    """Moodle parts several groups by commas, and Canvas ends them with "and"."""
    return [name for name in re.split(r" ?[,;] ?(?:and |и )?|(?<=\d) (?:and|и) ", cell) if name]


def is_part_of_a_group(name: str) -> bool:
    return bool(_PART_OF_A_GROUP.search(name))


def in_subtitle(text: str) -> str:
    """The group that a line such as "Группа № 010101" names, if it is such a line."""
    found = re.fullmatch(rf"{_WORD}((?:\w{{1,5}} )?\S*\d\S*)", text, re.IGNORECASE)
    return found[1][:100] if found else ""


def in_heading(text: str) -> str:
    """The same, but over a column of names a bare code such as РЭ-33 is a group too."""
    code = r"[^\W\d]{1,5}[ ‐-―-]?\d[\w/.‐-―-]{0,12}|\d{3}[\w/-]{0,10}|\d{1,2}-?[^\W\d]+[\d-]*"
    return in_subtitle(text) or (text[:100] if re.fullmatch(code, text) else "")
