"""What judging a field finds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from labs.kit.causes import CommonCause


@dataclass(frozen=True)
class Finding:
    """The judgement of one field.

    ``wrong`` identifies each wrong value in it, so that none is charged twice; it is empty when
    the field is right. ``details`` fill in the message of the ``cause`` code. A table's finding
    also has that of each wrong cell, by row and column.
    """

    wrong: tuple[str, ...] = ()
    cause: str | None = None
    details: Mapping[str, Any] = field(default_factory=dict)
    cells: Mapping[tuple[int, int], "Finding"] = field(default_factory=dict)

    @staticmethod
    def of_cells(cells: Mapping[tuple[int, int], "Finding"]) -> "Finding":
        """A table's finding. Its own cause is the first known one, or else the count of cells."""
        faulty = {at: cell for at, cell in cells.items() if not cell.right}
        if not faulty:
            return Finding()
        wrong = tuple(f"{r},{c}={value}" for (r, c), cell in faulty.items() for value in cell.wrong)
        if known := next((cell for cell in faulty.values() if cell.cause), None):
            return Finding(wrong, known.cause, known.details, faulty)
        return Finding(wrong, CommonCause.WRONG_CELLS.code, {"count": len(faulty)}, faulty)

    @property
    def right(self) -> bool:
        return not self.wrong

    @property
    def faults(self) -> list["Finding"]:
        """One for each wrong box."""
        return list(self.cells.values()) or ([] if self.right else [self])
