import re
import runpy

import pytest
from babel.messages.pofile import read_po
from django.utils import translation

from tests.processes import ROOT

TOOL = runpy.run_path(str(ROOT / "scripts/translations.py"))
pytestmark = pytest.mark.parametrize(
    ("po", "sources"),
    TOOL["catalogues"]().items(),
    ids=[p.parents[3].name for p in TOOL["catalogues"]()],
)


def test_every_text_is_translated_and_compiled(po, sources):
    catalogue = TOOL["refreshed"](po, sources)
    assert TOOL["untranslated"](catalogue) == []
    assert po.with_suffix(".mo").read_bytes() == TOOL["compiled"](catalogue), (
        "Run scripts/translations.py"
    )


def test_translations_keep_their_placeholders_and_formulas(po, sources):
    def marks(text):
        text = re.sub(r"\\text\{[^{}]*\}", "words", text)
        return sorted(re.findall(r"%\(\w+\)s|%%|\$[^$]+\$", text))

    for message in TOOL["refreshed"](po, sources):
        if message.pluralizable:
            assert all(marks(form) == marks(message.id[1]) for form in message.string)
        elif message.id:
            assert marks(message.string) == marks(message.id)


def test_no_other_catalogue_overrides_a_translation(po, sources):
    """Django merges them all, so one message has one translation."""
    with po.open("rb") as file, translation.override("ru"):
        singular = [m for m in read_po(file) if m.id and not m.pluralizable and not m.context]
        assert [m.id for m in singular if translation.gettext(m.id) != m.string] == []
