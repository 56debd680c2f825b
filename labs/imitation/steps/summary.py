"""The conclusions."""

from django.utils.translation import gettext as _

from labs.imitation.shared.stresses import TIME
from labs.imitation.shared.trials import shown_error, summary
from labs.imitation.steps.new_parts import NewPartsRun
from labs.imitation.steps.refit import final_control
from labs.imitation.variant import Variant
from labs.kit import Block, Conclusions, Words, Work


class Summary(Conclusions[Variant]):
    def task(self, work: Work[Variant]) -> list[Block]:
        return [summary(final_control(work), NewPartsRun().result(work))]

    def questions(self, work: Work[Variant]) -> list[Words]:
        first, *_between, last = final_control(work).trials
        new = NewPartsRun().result(work).trials[-1]
        words = {
            "early": TIME.show(first.time),
            "late": TIME.show(last.time),
            "first": f"{shown_error(first)}\u00a0%",
            "last": f"{shown_error(last)}\u00a0%",
            "new": f"{shown_error(new)}\u00a0%",
            "limit": f"{work.variant.error_limit}\u00a0%",
            "passed": new.wrongly_passed,
            "rejected": new.wrongly_rejected,
        }
        asked = (
            _(
                "Your control sample's mean error is %(first)s at %(early)s and %(last)s at "
                "%(late)s, with %(limit)s allowed. What makes up this error, and why does it "
                "depend on the time?"
            ),
            _(
                "At %(late)s the new parts' mean error is %(new)s, and the control sample's is "
                "%(last)s. Why need the two not agree, and which would you quote to a customer?"
            ),
            _(
                "For %(late)s, the number of new parts passed wrongly is %(passed)s, and of those "
                "rejected wrongly %(rejected)s. Which parts risk a wrong verdict, and what limit "
                "would you set on the reading to keep bad parts out?"
            ),
        )
        return [question % words for question in asked]
