"""Makes users' text safe to store, and to name a file with."""

import re
from typing import Any

_UNSTORABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def storable(value: Any) -> Any:
    """A JSON value with the characters that PostgreSQL or XML refuse shown as U+FFFD."""
    if isinstance(value, str):
        return _UNSTORABLE.sub("\ufffd", value)
    if isinstance(value, list):
        return [storable(item) for item in value]
    if isinstance(value, dict):
        return {storable(key): storable(item) for key, item in value.items()}
    return value


def file_name(text: str) -> str:
    """Text as the stem of a file's name that is valid on every system and names no folder."""
    return (
        " ".join(re.sub(r'[\x00-\x1f\x7f\\/:*?"<>|]', " ", text).split())[:100].strip(". ") or "_"
    )


def folded(text: str) -> str:
    """What is left of a name when case, ё and spacing are set aside."""
    return re.sub(r"[\s.]+", " ", text.casefold().replace("ё", "е").replace("’", "'")).strip()
