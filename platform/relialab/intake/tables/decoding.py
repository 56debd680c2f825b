"""Finds the encoding of a text file."""

import codecs
import re

from django.utils.translation import gettext as _

from relialab.intake.tables.sheets import UnreadableSheetError, not_a_table

_SAMPLE_BYTES = 50_000
_ASCII = bytes(range(128))
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ("windows-1251", "cp866", "koi8-r", "mac-cyrillic", "windows-1252")
_WORD = re.compile(r"[А-ЯЁІЎЇЄ]?[а-яёіўїє]+|[А-ЯЁІЎЇЄ]+|[A-ZÀ-ÖØ-Þ]?[a-zß-öø-ÿ]+|[A-ZÀ-ÖØ-Þ]+")


def decode(content: bytes) -> tuple[str, str]:
    """A few damaged bytes become U+FFFD, so that the rows that hold them can be named."""
    marked = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    # UTF-16 without a mark: the high byte is 0 for Latin letters and 4 for Cyrillic ones.
    odd, even = (half.count(0) + half.count(4) for half in (content[1::2], content[::2]))
    if marked is None and max(odd, even) > 0.4 * len(content):
        marked = "utf-16-le" if odd > even else "utf-16-be"
    encoding = marked or "utf-8"
    text = content.decode(encoding, "replace")
    if len(re.findall("[\x00-\x08\x0e-\x19]", text)) > 1 + len(text) / 100:
        raise not_a_table()
    damaged, beyond_ascii = text.count("\ufffd"), len(text) - len(text.encode("ascii", "ignore"))
    if marked or damaged <= beyond_ascii / 10:
        return encoding, text
    first = len(content) - len(content.lstrip(_ASCII))
    sample = content[max(first - 100, 0) :][:_SAMPLE_BYTES]
    shares = {page: _plausibility(sample.decode(page, "replace")) for page in _CODE_PAGES}
    if shares[best := max(shares, key=shares.__getitem__)] > 0.8:
        return best, content.decode(best, "replace")
    message = _("Row %(row)s is in an unknown encoding. Save the file as UTF-8.")
    raise UnreadableSheetError(message % {"row": text.count("\n", 0, text.index("\ufffd")) + 1})


def _plausibility(text: str) -> float:
    """The share of words that keep to one alphabet and a usual case.

    Statistical detectors need more text than a class list of a few names has.
    """
    pieces = (piece.strip("№«»–—") for piece in re.split(r"[\s!-@\[-`{-~’]+", text))
    words = [piece for piece in pieces if not piece.isascii()]
    return sum(bool(_WORD.fullmatch(word)) for word in words) / len(words) if words else 1.0
