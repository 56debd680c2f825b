"""The lab's steps, in order."""

from django.utils.translation import gettext_lazy

from labs.kit import Block, Conclusions, Step, Work
from labs.multichannel import content
from labs.multichannel.request_steps import AllRequests, OneRequest, Streams
from labs.multichannel.system_steps import ManyHistories, OneHistory, Units, Unrepairable
from labs.multichannel.variant import Variant


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Do the simulated indicators agree with the exact ones? Which elements cause most of the "
        "multichannel system's failures, and which most of its lost time? Up to what rate of "
        "requests would you trust the formula for P(t), and why?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        return [content.downtime_table(ManyHistories().result(work).exact, work.variant.duration)]


STEPS: tuple[Step[Variant], ...] = (
    Unrepairable(),
    Units(),
    OneHistory(),
    ManyHistories(),
    OneRequest(),
    AllRequests(),
    Streams(),
    Summary(),
)
