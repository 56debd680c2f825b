"""Inputs that the student draws, and the drawings themselves.

A drawing's raw value is its text form. The editor in the page only rewrites that text, and the
server lays it out, so the page and the report show one and the same picture.
"""

from labs.kit.diagrams import svg
from labs.kit.diagrams.block_field import BlockDiagramField, BlockDiagramKey, network_of, with_ends
from labs.kit.diagrams.block_layout import SINK, SOURCE, block_diagram_svg
from labs.kit.diagrams.graph_layout import Arrow, graph_svg
from labs.kit.diagrams.names import Names
from labs.kit.diagrams.states import StatesField, StatesKey
from labs.kit.diagrams.tree_field import (
    TreeField,
    TreeKey,
    gate_word,
    gates_of,
    tree_of,
    without_order,
)
from labs.kit.diagrams.tree_layout import tree_svg

__all__ = [
    "SINK", "SOURCE", "Arrow", "BlockDiagramField", "BlockDiagramKey", "Names", "StatesField",
    "StatesKey", "TreeField", "TreeKey", "block_diagram_svg", "gate_word", "gates_of",
    "graph_svg", "network_of", "svg", "tree_of", "tree_svg", "with_ends", "without_order",
]  # fmt: skip
