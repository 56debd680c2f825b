"""The lab's tables."""

from django.utils.translation import gettext as _

from engine.effectiveness import SemiMarkov, Simulated
from labs.effectiveness import chains, keys
from labs.effectiveness.drawings import block_name, subscripted
from labs.effectiveness.tiered import Damaged
from labs.effectiveness.variant import RATE_NAMES, Offer, Variant
from labs.kit import Cell, Number, Table, probability

SYMBOLS = dict(zip(RATE_NAMES, ("λ₁", "λ₂", "λ₃", "μ₁", "μ₂"), strict=True))


def system_table(variant: Variant) -> Table:
    rows: list[list[Cell]] = [
        [_("First-rank blocks m"), Number(variant.blocks)],
        [_("Least share of working blocks γ"), Number(variant.level)],
        [_("Share of the output in the partial state α"), Number(variant.efficiency)],
        [_("Failure rate of one first-rank block λ, 1/h"), Number(variant.block_rate)],
        [_("Failure rate of the central block λ₂, 1/h"), Number(variant.central_rate)],
        [_("Repair rate after a partial failure μ₁, 1/h"), Number(variant.partial_repair)],
        [_("Repair rate after a complete failure μ₂, 1/h"), Number(variant.full_repair)],
    ]
    return Table("system", _("Your measuring system"), [_("Quantity"), _("Value")], rows)


def chains_table(variant: Variant) -> Table:
    transitions = ("a → 0", "a → c", "a → d", "b → 0", "b → c", "b → d", "a → b")
    columns = [(*chain.from_a, *chain.from_b, chain.a_to_b) for chain in variant.chains]
    rows: list[list[Cell]] = [
        [name, *map(Number, rates)] for name, *rates in zip(transitions, *columns, strict=True)
    ]
    caption = _("Transition rates of four other systems, 10⁻³ 1/h")
    return Table("chains", caption, ["", *chains.NAMES], rows)


def verdicts_table(variant: Variant) -> Table:
    def compared(from_a: int, from_b: int) -> str:
        return f"{from_a}\u00a0{'=' if from_a == from_b else '≠'}\u00a0{from_b}"

    rows = [
        [
            name,
            compared(chain.from_a[0], chain.from_b[0]),
            compared(sum(chain.from_a[1:]), sum(chain.from_b[1:])),
            _("Yes") if chain.stays_markov else _("No"),
        ]
        for name, chain in zip(chains.NAMES, variant.chains, strict=True)
    ]
    caption = _("The rates from a and from b into each merged state, 10⁻³ 1/h")
    return Table("verdicts", caption, ["", "→\u00a00′", "→\u00a02′", _("Markov")], rows)


def process_table(process: SemiMarkov) -> Table:
    (_p00, p01, p02), (_p10, _p11, p12), _from_failed = process.jumps
    rows: list[list[Cell]] = [
        [_("Mean stay %(symbol)s, h") % {"symbol": subscripted("τ", state)}, Number(stay, 4)]
        for state, stay in enumerate(process.stays)
    ]
    rows += [["p₀₁", probability(p01)], ["p₀₂", probability(p02)], ["p₁₂", probability(p12)]]
    caption = _("The merged process: mean stays and chances of jumps")
    return Table("process", caption, [_("Quantity"), _("Value")], rows)


def comparison_table(variant: Variant, found: Simulated) -> Table:
    process = variant.process
    exact = (*process.probabilities, process.effectiveness(variant.efficiencies))
    simulated = (*found.probabilities, found.effectiveness)
    rows: list[list[Cell]] = [
        [name, *(Number(value, decimals=4) for value in pair)]
        for name, *pair in zip(("π₀", "π₁", "π₂", "W"), exact, simulated, strict=True)
    ]
    caption = _("The merged process against %(cycles)s simulated cycles")
    caption %= {"cycles": Number(found.cycles)}
    return Table("comparison", caption, ["", _("Calculated"), _("Simulated")], rows)


def rates_table(variant: Variant) -> Table:
    rates, offered = variant.three_states, {offer.rate: offer.value for offer in variant.offers}
    rows: list[list[Cell]] = [
        [symbol, Number(getattr(rates, name)), Number(offered[name]) if name in offered else "—"]
        for name, symbol in SYMBOLS.items()
    ]
    caption = _("Rates between the merged states, 1/h")
    return Table("rates", caption, ["", _("At present"), _("On offer")], rows)


def offer_in_words(offer: Offer) -> str:
    return f"{SYMBOLS[offer.rate]}\u00a0=\u00a0{Number(offer.value)}"


def ranking_table(variant: Variant) -> Table:
    before = variant.three_states.loss(variant.efficiency)
    rows: list[list[Cell]] = [
        [offer_in_words(offer), probability(loss), Number(before - loss, 3)]
        for offer, loss in keys.ranking(variant)
    ]
    columns = [_("Improvement"), "1\u00a0−\u00a0W", "ΔW"]
    return Table("ranking", _("The improvements, best first"), columns, rows)


def sensitivities_table(variant: Variant) -> Table:
    found = variant.three_states.sensitivities(variant.efficiency)
    rows: list[list[Cell]] = [
        [symbol, Number(found[name] / 100, 3)] for name, symbol in SYMBOLS.items()
    ]
    caption = _("How W changes when a rate grows by one per cent")
    return Table("sensitivities", caption, ["", "ΔW"], rows)


def link_tables(damaged: Damaged) -> list[Table]:
    def table(tier: int) -> Table:
        matrix = damaged.system.links[tier - 1]
        columns = [block_name((block, tier)) for block in range(1, len(matrix[0]) + 1)]
        rows: list[list[Cell]] = [
            [block_name((block, tier + 1)), *map(Number, row)]
            for block, row in enumerate(matrix, 1)
        ]
        caption = _("Link matrix %(name)s: from tier %(from)s to tier %(to)s")
        caption %= {"name": subscripted("N", tier), "from": tier + 1, "to": tier}
        return Table(f"links-{tier}", caption, ["", *columns], rows)

    return [table(tier) for tier in range(1, len(damaged.system.sizes))]


def inputs(damaged: Damaged) -> dict[str, str]:
    """The inputs' names, by their numbers."""
    sizes = damaged.system.sizes
    return {str(block): block_name((block, len(sizes))) for block in range(1, sizes[-1] + 1)}


def weights_table(damaged: Damaged) -> Table:
    rows: list[list[Cell]] = [
        [name, Number(weight, decimals=2)]
        for name, weight in zip(inputs(damaged).values(), damaged.system.weights, strict=True)
    ]
    return Table("weights", _("The inputs' weights"), [_("Input block"), "β"], rows)


def failed_table(damaged: Damaged) -> Table:
    rows = [[block_name(place), str(place[1])] for place in damaged.failed]
    return Table("failed", _("The blocks that have failed"), [_("Failed block"), _("Tier")], rows)


def cut_off_table(damaged: Damaged) -> Table:
    rows = [
        [
            str(tier),
            ", ".join(block_name((b, tier)) for b, on in enumerate(row, 1) if not on) or "—",
        ]
        for tier, row in enumerate(damaged.system.connected(damaged.failed), 1)
    ]
    columns = [_("Tier"), _("Failed or cut off")]
    return Table("cut-off", _("The loss spreads from the output to the inputs"), columns, rows)


def information_table(damaged: Damaged) -> Table:
    system = damaged.system
    rows: list[list[Cell]] = [
        [block_name(place), Number(system.information_weight(place), decimals=2)]
        for place in damaged.failed
    ]
    together = Number(1 - system.share(damaged.failed), decimals=2)
    rows.append([", ".join(map(block_name, damaged.failed)), together])
    caption = _("What each failure costs alone, and what they cost together")
    return Table("information", caption, [_("Failed block"), _("Share lost")], rows)
