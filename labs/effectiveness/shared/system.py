"""The data of the two-rank system: as a table, and as the symbols of the solutions."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from labs.effectiveness.shared.drawings import counted_graph
from labs.effectiveness.variant import Variant
from labs.kit import Block, Cell, Number, Quantity, Step, Table, Work
from labs.kit.units import PER_HOUR


@dataclass(frozen=True)
class Given:
    blocks: Quantity
    level: Quantity
    efficiency: Quantity
    block_rate: Quantity
    central_rate: Quantity
    partial_repair: Quantity
    full_repair: Quantity


def given(variant: Variant) -> Given:
    def rate(symbol: str, meaning: str, value: float) -> Quantity:
        return Quantity(symbol, meaning, value, PER_HOUR)

    return Given(
        Quantity("m", _("the number of first-rank blocks"), variant.blocks),
        Quantity(r"\gamma", _("the least share of them that must work"), variant.level),
        Quantity(r"\alpha", _("the share of the output in the partial state"), variant.efficiency),
        rate(r"\lambda", _("the failure rate of one first-rank block"), variant.block_rate),
        rate(r"\lambda_2", _("the failure rate of the central block"), variant.central_rate),
        rate(r"\mu_1", _("the repair rate after a partial failure"), variant.partial_repair),
        rate(r"\mu_2", _("the repair rate after a complete failure"), variant.full_repair),
    )


def system_table(variant: Variant) -> Table:
    rows: list[list[Cell]] = [
        [_("Number of first-rank blocks m"), Number(variant.blocks)],
        [_("Least share of working blocks γ"), Number(variant.level)],
        [_("Share of the output in the partial state α"), Number(variant.efficiency)],
        [_("Failure rate of one first-rank block λ, 1/h"), Number(variant.block_rate)],
        [_("Failure rate of the central block λ₂, 1/h"), Number(variant.central_rate)],
        [_("Repair rate after a partial failure μ₁, 1/h"), Number(variant.partial_repair)],
        [_("Repair rate after a complete failure μ₂, 1/h"), Number(variant.full_repair)],
    ]
    return Table("system", _("The data of the measuring system"), [_("Quantity"), _("Value")], rows)


class GraphStep(Step[Variant]):
    """A hand step that starts from the graph of the unmerged states."""

    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [counted_graph(work.variant), system_table(work.variant)]
