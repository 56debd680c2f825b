import re
import runpy

import pytest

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
        return sorted(re.findall(r"%\(\w+\)s|%%|\$[^$]+\$", text))

    for message in TOOL["refreshed"](po, sources):
        if message.id:
            assert marks(message.string) == marks(message.id)
