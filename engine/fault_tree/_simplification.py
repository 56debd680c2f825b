"""Rewrites a circuit into an equal one with fewer repeated events and more independent parts."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from engine._budget import Budget
from engine.fault_tree._circuit import ALWAYS, NEVER, Circuit

_MAX_ROUNDS = 12
_MAX_FACTS = 500
"""Known at one node. Without a bound, a long chain of gates would take quadratic memory."""


def simplify(circuit: Circuit, root: int, budget: Budget) -> tuple[Circuit, int]:
    size = None
    for _ in range(_MAX_ROUNDS):
        for rewrite in (_flatten, _assume, _flatten, _factor):
            budget.report()
            circuit, root = rewrite(circuit, root)
        before, size = size, sum(map(len, circuit.parents(root).values()))
        if size == before:
            break
    return _group(*_flatten(circuit, root))


def _rebuild(
    old: Circuit, root: int, nodes: Sequence[int], make: Callable[[Circuit, int, list[int]], int]
) -> tuple[Circuit, int]:
    """Copy the circuit. ``make`` is given each AND's old number and its new arguments."""
    new, literals = Circuit(old.events), list(range(0, 2 * len(old.nodes), 2))
    for node in nodes:
        k, arguments = old.nodes[node]
        if arguments:
            mapped = [literals[a >> 1] ^ a & 1 for a in arguments]
            literals[node] = (
                make(new, node, mapped) if k == len(mapped) else new.at_least(k, mapped)
            )
    return new, literals[root >> 1] ^ root & 1


def _flatten(old: Circuit, root: int) -> tuple[Circuit, int]:
    """A(BC) is ABC, where nothing else uses BC."""
    parents = old.parents(root)
    merged = {
        literal >> 1
        for node in parents
        for literal in old.conjuncts(node)
        if not literal & 1 and len(parents[literal >> 1]) == 1 and old.conjuncts(literal >> 1)
    }
    new, literals = Circuit(old.events), list(range(0, 2 * len(old.nodes), 2))
    for node in parents:
        k, arguments = old.nodes[node]
        if not arguments or node in merged:
            continue
        flat, waiting = [], list(reversed(arguments))
        while waiting:
            literal = waiting.pop()
            if literal >> 1 in merged:
                waiting += reversed(old.conjuncts(literal >> 1))
            else:
                flat.append(literals[literal >> 1] ^ literal & 1)
        literals[node] = new.all_of(flat) if k == len(arguments) else new.at_least(k, flat)
    return new, literals[root >> 1] ^ root & 1


def _assume(old: Circuit, root: int) -> tuple[Circuit, int]:
    """A·f(A) is A·f(true), in the parts of f that matter only when A is true."""
    parents = old.parents(root)
    # What is known at a node holds on every way to it from the root.
    known: dict[int, frozenset[int]] = {root >> 1: frozenset()}
    kept: dict[int, list[int]] = {}
    for node in reversed(parents):
        if node not in known or node <= old.events:
            continue
        facts = known[node]
        arguments = [
            ALWAYS if a in facts else NEVER if a ^ 1 in facts else a for a in old.nodes[node][1]
        ]
        kept[node] = arguments
        if old.conjuncts(node) and len(facts) < _MAX_FACTS:
            facts = facts.union(a for a in arguments if a > ALWAYS and len(parents[a >> 1]) > 1)
        for argument in arguments:
            if (child := argument >> 1) > old.events:
                known[child] = known[child] & facts if child in known else facts
    new, literals = Circuit(old.events), list(range(0, 2 * len(old.nodes), 2))
    for node in reversed(kept):
        literals[node] = new.at_least(
            old.nodes[node][0], [literals[a >> 1] ^ a & 1 for a in kept[node]]
        )
    return new, literals[root >> 1] ^ root & 1


def _factor(old: Circuit, root: int) -> tuple[Circuit, int]:
    """AB ∨ AC is A(B ∨ C), and (A ∨ B)(A ∨ C) is A ∨ BC."""
    parents = old.parents(root)

    def make(new: Circuit, node: int, arguments: list[int]) -> int:
        terms = {
            now: new.conjuncts(now >> 1)
            for was, now in zip(old.nodes[node][1], arguments, strict=True)
            if now & 1 and len(parents[was >> 1]) == 1
        }
        holders = defaultdict(list)
        for literal, term in terms.items():
            for factor in term:
                holders[factor].append(literal)
        replaced: dict[int, int] = {}
        for candidates in sorted(holders.values(), key=len, reverse=True):
            sharing = [literal for literal in candidates if literal not in replaced]
            if len(sharing) > 1:
                counts = Counter(factor for literal in sharing for factor in terms[literal])
                common = [factor for factor, count in counts.items() if count == len(sharing)]
                rests = [
                    new.all_of(f for f in terms[literal] if counts[f] < len(sharing))
                    for literal in sharing
                ]
                replaced |= dict.fromkeys(sharing, new.all_of([*common, new.any_of(rests)]) ^ 1)
        return new.all_of(replaced.get(literal, literal) for literal in arguments)

    return _rebuild(old, root, list(parents), make)


def _group(old: Circuit, root: int) -> tuple[Circuit, int]:
    """Arguments that are only ever used together, and alike, get an AND of their own."""
    parents = old.parents(root)
    uses: dict[int, list[int]] = defaultdict(list)
    for node in parents:
        for literal in old.conjuncts(node):
            uses[literal].append(node)
    company = {
        literal: tuple(users)
        for literal, users in uses.items()
        if len(users) == len(parents[literal >> 1])
        and (len(users) > 1 or literal >> 1 <= old.events)
    }

    def make(new: Circuit, node: int, arguments: list[int]) -> int:
        groups: dict[object, list[int]] = defaultdict(list)
        for was, now in zip(old.nodes[node][1], arguments, strict=True):
            groups[company.get(was, was)].append(now)
        return new.all_of([new.all_of(group) for group in groups.values()])

    return _rebuild(old, root, list(parents), make)
