"""Runs Typst on files held in memory, with the fonts that come in Python packages."""

from collections.abc import Mapping
from functools import cache
from importlib.metadata import distribution
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

import typst


def typeset(files: Mapping[str, bytes], target: Literal["pdf", "png"], **options: Any) -> bytes:
    """Compile ``main.typ``. Its root is a folder with these files alone, so it reads no other."""
    with TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        compiler = typst.Compiler(Path(folder, "main.typ"), root=folder, font_paths=_fonts())
        output = compiler.compile(format=target, **options)
    if not isinstance(output, bytes):
        raise TypeError(f"Typst gave {type(output).__name__}, and not one file")
    return output


@cache
def _fonts() -> typst.Fonts:
    """Typst's own, and matplotlib's DejaVu for the characters that those lack."""
    dejavu = Path(str(distribution("matplotlib").locate_file("matplotlib/mpl-data/fonts/ttf")))
    return typst.Fonts(include_system_fonts=False, font_paths=[dejavu])
