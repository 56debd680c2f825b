"""The results together, and the conclusions."""

from django.utils.translation import gettext as _

from labs.effectiveness.shared.drawings import block_name
from labs.effectiveness.steps.improvement import offer_in_words, ranking
from labs.effectiveness.steps.simulation import Simulation
from labs.effectiveness.variant import Variant
from labs.kit import Block, Cell, Conclusions, Number, Table, Words, Work, probability


class Summary(Conclusions[Variant]):
    def task(self, work: Work[Variant]) -> list[Block]:
        variant, process = work.variant, work.variant.process
        results = {
            _("Share of time not failed, 1 − π₂"): 1 - process.probabilities[2],
            _("W, calculated"): process.effectiveness(variant.efficiencies),
            _("W, simulated"): Simulation().result(work).effectiveness,
            _("W after the best improvement"): 1 - ranking(variant)[0][1],
        }
        rows: list[list[Cell]] = [[name, Number(v, decimals=4)] for name, v in results.items()]
        return [Table("summary", _("The results together"), [_("Quantity"), _("Value")], rows)]

    def questions(self, work: Work[Variant]) -> list[Words]:
        variant, damaged = work.variant, work.variant.damaged
        (best, least), (second, more), *_others = ranking(variant)
        memory = _(
            "Your system fails completely at %(first)s per hour from state 1, but at %(last)s from "
            "state k, so the merged process is not Markov. Why does it still give the right "
            "W = %(w)s, and what did your run show about that?"
        )
        memory %= {
            "first": Number(variant.central_rate),
            "last": Number(variant.system.rates[variant.tolerated][-1], 4),
            "w": Number(variant.process.effectiveness(variant.efficiencies), decimals=4),
        }
        offers = _(
            "The offer %(best)s leaves a loss of %(least)s, and %(second)s leaves %(more)s. Where "
            "does your system lose most of its output, and why does the first offer win?"
        )
        offers %= {
            "best": offer_in_words(best),
            "least": probability(least),
            "second": offer_in_words(second),
            "more": probability(more),
        }
        links = _(
            "With the blocks %(blocks)s down, the share %(share)s of the information arrives. "
            "Which one link would you add to the tiered system, and what share would arrive then?"
        )
        links %= {
            "blocks": ", ".join(map(block_name, damaged.failed)),
            "share": Number(damaged.system.share(damaged.failed), decimals=2),
        }
        return [memory, offers, links]
