"""The conclusions."""

from django.utils.translation import gettext as _

from labs.degradation.shared.labels import conditions
from labs.degradation.shared.notation import exact, hours, share
from labs.degradation.steps.sample import study_of
from labs.degradation.variant import Variant
from labs.kit import Block, Conclusions, Number, Words, Work


class Summary(Conclusions[Variant]):
    def given(self, work: Work[Variant]) -> list[Block]:
        return [conditions(work.variant)]

    def questions(self, work: Work[Variant]) -> list[Words]:
        study, variant = study_of(work), work.variant
        asked, model = study.comparisons[variant.section - 1], study.halves.model
        words = {
            "mean": exact(model.mean_coefficients[2]),
            "sd": exact(model.sd_coefficients[2]),
            "time": hours(variant.time),
            "predicted": share(asked.predicted),
            "observed": share(asked.observed),
            "size": len(study.halves.control),
            "error": f"{Number(study.error, 4)}\u00a0%",
            "allowed": f"{Number(variant.allowed_error)}\u00a0%",
        }
        questions = (
            _(
                "Your coefficients of time are a₃ = %(mean)s and b₃ = %(sd)s. What do their signs "
                "and sizes say about how the batch ages, and about the share within the norm?"
            ),
            _(
                "For %(time)s you forecast P = %(predicted)s and observed P* = %(observed)s in a "
                "sample of %(size)s. What can make the two differ, and what part do chance and the "
                "assumption of a normal law play?"
            ),
            _(
                "Your mean error is %(error)s, with %(allowed)s allowed. For which batches and "
                "times would you trust this model, and what would you change to forecast better?"
            ),
        )
        return [question % words for question in questions]
