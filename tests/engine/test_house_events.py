import random

from engine import fault_tree as engine
from tests.engine.test_fault_tree import COHERENT, ORDERED, random_tree, sequences, tree_of


def state(tree, name, houses, sequence):
    """By the definitions alone. House events have their states before anything occurs."""
    if name not in tree.gates:
        return houses.get(name, name in sequence)
    gate = tree.gates[name]
    count = sum(state(tree, source, houses, sequence) for source in gate.inputs)
    if gate.type == "priority-and" and count == len(gate.inputs):
        steps = range(len(sequence))
        last_false = [
            max((n for n in steps if not state(tree, i, houses, sequence[:n])), default=-1)
            for i in gate.inputs
        ]
        return last_false == sorted(last_false)
    needed = gate.k or (1 if gate.type == "or" else len(gate.inputs))
    return {"not": not count, "xor": count == 1}.get(gate.type, count >= needed)


def test_what_is_left_behaves_as_the_whole_tree():
    rng = random.Random(1)
    for types in [COHERENT, ORDERED] * 150:
        tree = random_tree(rng, types, events=5, size=5)
        houses = {name: rng.random() < 0.6 for name in ("e0", "e1")}
        left = engine.with_house_events(tree, houses)
        for sequence in sequences(["e2", "e3", "e4"]):
            found = left if isinstance(left, bool) else state(left, left.top, houses, sequence)
            assert found == state(tree, tree.top, houses, sequence)
        if not isinstance(left, bool) and left.coherent:
            assert houses.keys().isdisjoint(left.events)


def test_a_negated_house_event_leaves_cut_sets():
    tree = tree_of(T="or L R", L="and H A", R="and N B", N="not H")
    assert engine.minimal_cut_sets(engine.with_house_events(tree, {"H": False})) == [{"B"}]
