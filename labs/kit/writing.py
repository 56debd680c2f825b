"""The steps in which students write in their own words."""

from collections.abc import Mapping
from typing import Any, Generic

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit._types import Words
from labs.kit.blocks import Block, Text
from labs.kit.fields import Field, TextField
from labs.kit.keys import AnyAnswer, Key
from labs.kit.steps import Step, V, Work


class Conclusions(Step[V], Generic[V]):
    """The last step of a lab. Subclass it to show the summary and to ask the ``questions``."""

    id = "conclusions"
    title: Words = gettext_lazy("Conclusions")
    prompt: Words = ""

    def questions(self, work: Work[V]) -> list[Words]:
        """Two or three, in plain text, that quote the student's own results."""
        return []

    def fields(self, work: Work[V]) -> dict[str, Field]:
        box = TextField(
            _("Conclusions"),
            help_text=self.prompt,
            questions=self.questions(work),
            min_length=work.least_conclusions,
        )
        return {"conclusions": box}

    def keys(self, work: Work[V]) -> dict[str, Key]:
        return {"conclusions": _own_words(work.least_conclusions)}


class Review(Step[Any]):
    """Asks the review questions that were dealt with the variant."""

    id = "review"
    title = gettext_lazy("Review questions")

    def __init__(self, questions: Mapping[str, Words]) -> None:
        self._questions = questions

    def applies(self, work: Work[Any]) -> bool:
        return bool(work.questions)

    def task(self, work: Work[Any]) -> list[Block]:
        return [Text(_("Answer in your own words. The platform does not mark these answers."))]

    def fields(self, work: Work[Any]) -> dict[str, Field]:
        return {name: TextField(self._questions[name]) for name in work.questions}

    def keys(self, work: Work[Any]) -> dict[str, Key]:
        return {name: _own_words() for name in work.questions}


def _own_words(least: int = 0) -> Key:
    words = _("(The student's own words.)")
    return AnyAnswer(" ".join([words] * (1 + least // len(words))))
