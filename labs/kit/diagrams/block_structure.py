"""Takes a block diagram apart into series, parallel and irreducible pieces, for laying it out."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

Ends = frozenset[str]


@dataclass(frozen=True)
class Piece:
    """What lies between two junctions. ``first`` is its first block's place in the diagram."""

    kind: Literal["block", "series", "parallel", "mesh"]
    ends: Ends
    first: int
    parts: tuple["Piece", ...] = ()

    def other_end(self, junction: str) -> str:
        (other,) = self.ends - {junction}
        return other


def split_loose(links: Sequence[Ends], terminals: Ends) -> tuple[list[Piece], list[int]]:
    """The blocks that lie on some path between the terminals, and the places of the rest."""
    pieces = [Piece("block", ends, place) for place, ends in enumerate(links) if len(ends) == 2]
    live = next((g for g in _groups(pieces, ()) if terminals <= _junctions(g)), [])
    for junction in _junctions(live):
        for group in _groups(live, {junction}):
            if not (_junctions(group) - {junction}) & terminals:
                live = [piece for piece in live if piece not in group]
    kept = {piece.first for piece in live}
    return live, [place for place in range(len(links)) if place not in kept]


def decompose(pieces: list[Piece], terminals: Ends) -> Piece:
    """``pieces`` must be the live ones of ``split_loose``, and at least one."""
    while len(pieces) > 1:
        whole = _parallel(pieces) or _series(pieces, terminals) or _mesh(pieces, terminals)
        pieces = [piece for piece in pieces if piece not in whole.parts] + [_flattened(whole)]
    return pieces[0]


def _joined(kind: Literal["series", "parallel", "mesh"], ends: Ends, parts: list[Piece]) -> Piece:
    ordered = tuple(sorted(parts, key=lambda part: part.first))
    return Piece(kind, ends, ordered[0].first, ordered)


def _flattened(piece: Piece) -> Piece:
    if piece.kind in ("block", "mesh"):
        return piece
    parts = [p for part in piece.parts for p in (part.parts if part.kind == piece.kind else [part])]
    return _joined(piece.kind, piece.ends, parts)


def _parallel(pieces: list[Piece]) -> Piece | None:
    ends, count = Counter(piece.ends for piece in pieces).most_common(1)[0]
    return _joined("parallel", ends, [p for p in pieces if p.ends == ends]) if count > 1 else None


def _series(pieces: list[Piece], terminals: Ends) -> Piece | None:
    for junction in sorted(_junctions(pieces) - terminals):
        meeting = [piece for piece in pieces if junction in piece.ends]
        if len(meeting) == 2:
            return _joined("series", meeting[0].ends ^ meeting[1].ends, meeting)
    return None


def _mesh(pieces: list[Piece], terminals: Ends) -> Piece:
    """The smallest group, such as a bridge, that touches the rest at two junctions only."""
    candidates = [
        _joined("mesh", ends, group)
        for ends in map(frozenset, combinations(sorted(_junctions(pieces)), 2))
        for group in _groups(pieces, ends)
        if len(group) > 1 and not (_junctions(group) - ends) & terminals
    ]
    return min(candidates, key=lambda mesh: len(mesh.parts))


def _junctions(pieces: Sequence[Piece]) -> set[str]:
    return {junction for piece in pieces for junction in piece.ends}


def _groups(pieces: Sequence[Piece], without: Collection[str]) -> list[list[Piece]]:
    """The pieces that still hang together when these junctions are cut open."""
    meeting = defaultdict(list)
    for piece in pieces:
        for junction in piece.ends.difference(without):
            meeting[junction].append(piece)
    seen, groups = set(), []
    for start in pieces:
        if start.first not in seen:
            seen.add(start.first)
            groups.append(group := [start])
            for piece in group:
                for near in (p for junction in piece.ends for p in meeting.pop(junction, [])):
                    if near.first not in seen:
                        seen.add(near.first)
                        group.append(near)
    return groups
