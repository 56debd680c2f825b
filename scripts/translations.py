#!/usr/bin/env python3
"""Updates and compiles the Russian catalogues, with no gettext program. Run it in ``.venv``.

With folders as arguments, such as ``labs/lifetime``, it updates only the catalogues in those.
The compiled ``.mo`` files are committed, so that installing needs no compiler either.
"""

import ast
import io
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
_KEYWORDS: dict = {
    **dict.fromkeys(("_", "gettext", "gettext_lazy", "gettext_noop")),
    **dict.fromkeys(("ngettext", "ngettext_lazy"), (1, 2)),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), ((1, "c"), 2)),
}


def catalogues() -> dict[Path, list[Path]]:
    """Each ``.po`` file, and the sources whose messages it holds."""
    platform = ROOT / "platform" / "relialab"
    packages = [*ROOT.glob("labs/*/__init__.py"), *ROOT.glob("examples/*/*/__init__.py")]
    apps = [platform, *sorted(path.parent for path in packages)]
    sources = {app: sorted(app.rglob("*.py")) for app in apps}
    sources[platform] += sorted(path for path in (ROOT / "templates").rglob("*") if path.is_file())
    return {app / "locale/ru/LC_MESSAGES/django.po": files for app, files in sources.items()}


def refreshed(po: Path, sources: list[Path]) -> Catalog:
    """The sources' present messages, with the translations that ``po`` has for them."""
    old = read_po(io.BytesIO(po.read_bytes() if po.exists() else b""), locale="ru")
    catalogue = Catalog(
        locale="ru",
        project="ReliaLab",
        version="",
        header_comment="# The Russian texts. After editing, run scripts/translations.py.",
        msgid_bugs_address="",
        last_translator="",
        language_team="",
        creation_date=old.creation_date,
        revision_date=old.creation_date,
        fuzzy=False,
    )
    for source in sources:
        for message, context in _messages(source):
            known = old.get(message if isinstance(message, str) else message[0], context)
            catalogue.add(message, known.string if known else None, context=context)
    return catalogue


def untranslated(catalogue: Catalog) -> list[str]:
    def forms(string: object) -> list[object]:
        return list(string) if isinstance(string, tuple | list) else [string]

    return [str(forms(m.id)[0]) for m in catalogue if m.id and not all(forms(m.string))]


def compiled(catalogue: Catalog) -> bytes:
    out = io.BytesIO()
    write_mo(out, catalogue)
    return out.getvalue()


def _messages(source: Path) -> Iterator[tuple]:
    text = source.read_text(encoding="utf-8")
    if source.suffix == ".py":
        # Babel does not look inside f-strings, so each call is first put on a line of its own.
        calls = [node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Call)]
        marked = [call for call in calls if ast.unparse(call.func) in _KEYWORDS]
        text = "\n".join(map(ast.unparse, sorted(marked, key=lambda call: call.lineno)))
    else:
        # Django blanks out all but the calls, and Python's tokenizer wants no stray indents.
        text = "\n".join(line.strip() for line in templatize(text).splitlines())
    for _, message, _, context in extract("python", io.BytesIO(text.encode()), _KEYWORDS):
        yield message, context


def main(folders: list[str]) -> int:
    missing = 0
    for po, sources in catalogues().items():
        if folders and not any(po.is_relative_to(Path(folder).resolve()) for folder in folders):
            continue
        catalogue = refreshed(po, sources)
        po.parent.mkdir(parents=True, exist_ok=True)
        with po.open("wb") as file:
            write_po(file, catalogue, width=100)
        po.with_suffix(".mo").write_bytes(compiled(catalogue))
        for message in untranslated(catalogue):
            print(f"{po.relative_to(ROOT)}: untranslated: {message}")
            missing += 1
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
