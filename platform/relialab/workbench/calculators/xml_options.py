"""What a person chooses when a model is read from XML."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple


class ModelFile(NamedTuple):
    name: str
    content: bytes


@dataclass(frozen=True)
class XmlOptions:
    """``more`` are the model's other files, ``top`` its top gate, ``time`` its mission in hours."""

    more: Sequence[ModelFile] = ()
    top: str | None = None
    time: float | None = None

    def __bool__(self) -> bool:
        return bool(self.more) or self.top is not None or self.time is not None


NO_OPTIONS = XmlOptions()
