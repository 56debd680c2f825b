"""The conclusions."""

from django.utils.translation import gettext as _

from engine import load
from labs.kit import Block, Conclusions, Number, Words, Work
from labs.load.shared import notation
from labs.load.shared.notation import factor
from labs.load.shared.tables import load_tables, shown_rating, summary_table
from labs.load.steps.overloads import most_pressed
from labs.load.steps.ratings import cures
from labs.load.variant import Variant, design_of


class Summary(Conclusions[Variant]):
    def task(self, work: Work[Variant]) -> list[Block]:
        return load_tables(work) if work.version == 1 else [summary_table(design_of(work))]

    def questions(self, work: Work[Variant]) -> list[Words]:
        design = design_of(work)
        return [_on_tolerances(design, work.variant.searched[-1]), _on_rating(design)]


def _on_tolerances(design: load.Design, element: str) -> str:
    found = load.load_ranges(design)[element]
    return _(
        "The load factor of %(element)s is %(nominal)s at nominal values and %(worst)s in the "
        "worst case. Which tolerances make most of that difference, and why?"
    ) % {"element": element, "nominal": factor(found.nominal), "worst": factor(found.max)}


def _on_rating(design: load.Design) -> str:
    element = most_pressed(design)
    figures = {
        "element": element,
        "worst": factor(load.load_ranges(design)[element].max),
        "limit": Number(load.load_limit(design.stage, element)),
        "old": shown_rating(design, element),
    }
    if cure := cures(design).get(element):
        figures["new"] = notation.rating(design.stage, element, cure)
        text = _(
            "K max of %(element)s is %(worst)s against a limit of %(limit)s, so its rating goes "
            "from %(old)s to %(new)s. What would the old element risk in service, and why not "
            "take a still higher rating?"
        )
    else:
        text = _(
            "Nothing is overloaded, and %(element)s comes nearest: K max is %(worst)s against a "
            "limit of %(limit)s. What change in the stage would overload it, and why?"
        )
    return text % figures
