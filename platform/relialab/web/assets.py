"""Static files: those that come from Python packages, and their collection."""

import hashlib
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.core.files.storage import FileSystemStorage
from django.core.management import call_command

from relialab.hosting.datafolder import alone_in
from relialab.rendering.math_font import math_font_in

_SCRIPTS = {
    "plotly.min.js": ("plotly", "package_data"),
    "htmx-2.min.js": ("django_htmx", "static/django_htmx"),
}
_FONT = "math.woff"


class PackagedFilesFinder(finders.BaseFinder):
    """Offers these files alone, without the megabytes that lie beside them."""

    def check(self, **kwargs: Any) -> list:
        return []

    def find(self, path: str, find_all: bool = False, **kwargs: Any) -> Any:
        found = [str(_folder(path) / path)] if path in (*_SCRIPTS, _FONT) else []
        return found[0] if found and not find_all else found

    def list(self, ignore_patterns: Any) -> Iterator[tuple[str, FileSystemStorage]]:
        for name in (*_SCRIPTS, _FONT):
            yield name, FileSystemStorage(location=_folder(name))


def collect_if_changed() -> None:
    """Hash and compress the static files, unless that was done for these very sources."""
    digest, stamp = hashlib.sha256(), Path(settings.STATIC_ROOT) / ".sources"
    with alone_in(settings.DATA_DIR):
        for finder in finders.get_finders():
            for name, storage in sorted(finder.list([]), key=lambda item: item[0]):
                digest.update(name.encode() + Path(storage.path(name)).read_bytes())
        if not stamp.exists() or stamp.read_text() != digest.hexdigest():
            call_command("collectstatic", interactive=False, clear=stamp.exists(), verbosity=0)
            stamp.write_text(digest.hexdigest())


def _folder(name: str) -> Path:
    if name == _FONT:
        whole = _installed("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf"
        return math_font_in(settings.DATA_DIR / "fonts", _FONT, whole).parent
    package, inside = _SCRIPTS[name]
    return _installed(package) / inside


def _installed(package: str) -> Path:
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"{package} is not installed, and a static file comes from it")
    return Path(spec.origin).parent
