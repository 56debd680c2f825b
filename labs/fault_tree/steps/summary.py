"""The conclusions."""

from django.utils.translation import gettext as _

from labs.fault_tree.shared import trees
from labs.fault_tree.steps.analysis import Analysis
from labs.fault_tree.variant import Variant
from labs.kit import Block, Conclusions, Number, Text, Words, Work, probability


class Summary(Conclusions[Variant]):
    def task(self, work: Work[Variant]) -> list[Block]:
        return [Text(_("Sum up what the tree has shown. Its results stand in the steps above."))]

    def questions(self, work: Work[Variant]) -> list[Words]:
        variant, found = work.variant, Analysis().result(work)
        names, top = trees.names_of(variant), trees.top_name(variant)
        chance, cut = trees.ranked_cut_sets(variant, found.cut_sets)[0]
        spare = _(
            "The event “%(top)s” has the probability %(value)s. The likeliest minimal cut set is "
            "{%(events)s}, with %(chance)s. What would you change in the system to weaken this cut "
            "set, and how would the tree change?"
        )
        spare %= {
            "top": top,
            "value": probability(trees.solved(variant)[top]),
            "events": names.listed(cut),
            "chance": probability(chance),
        }
        importance = dict(sorted(found.importance.items()))
        event = max(importance, key=lambda name: importance[name].birnbaum)
        measures = _(
            "No event has a higher Birnbaum importance than %(event)s, with %(birnbaum)s. Its "
            "Fussell–Vesely importance is %(share)s. What does each of the two numbers say about "
            "your system, and how does the event's place in the tree explain them?"
        )
        measures %= {
            "event": names.label(event),
            "birnbaum": Number(importance[event].birnbaum, 4),
            "share": Number(importance[event].fussell_vesely, 4),
        }
        return [spare, measures]
