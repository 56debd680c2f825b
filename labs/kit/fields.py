"""The kinds of input. A field reads what was typed, and knows nothing of the key.

Every field cleans to a JSON value, in one spelling for each meaning. That value is what keys
judge and what the log keeps beside the raw text.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext as _

from labs.kit._types import Values, Words
from labs.kit.blocks import Block
from labs.kit.formatting import Number
from labs.kit.reading import MAX_LENGTH, UnreadableError, read_number
from labs.kit.units import COUNT, PLAIN, PROBABILITY, Unit


@dataclass(frozen=True)
class Reading:
    """How one box was read, shown before the answer is sent.

    ``view`` is for a field's editor, and ``blocks`` are a bench's results.
    """

    text: str
    readable: bool = True
    view: Values | None = None
    blocks: Sequence[Block] = ()


class Field(forms.Field):
    """The base of all kinds. ``initial`` is a raw value that the page starts with.

    ``longest`` is the most characters that a raw value can need, a list being counted as its
    JSON. The platform neither reads nor logs a longer one.
    """

    kind: ClassVar[str]
    longest = 500_000

    def __init__(self, label: Words, *, help_text: Words = "", initial: Any = None) -> None:
        super().__init__(label=label, help_text=help_text, initial=initial)

    def from_page(self, data: Mapping[str, Any], name: str) -> Any:
        """The raw value, in the API's shape, out of a submitted HTML form."""
        return data.get(name, "")

    def readings(self, name: str, raw: Any) -> dict[str, Reading]:
        """How each filled number box was read, by the box's name."""
        return {}

    def hint(self, tolerance: Decimal) -> str:
        """The accepted error, in words."""
        return ""

    def note(self) -> str:
        """What holds for every field of this sort. A page says it once, however many it has."""
        return ""

    def show(self, value: Any) -> str:
        """A cleaned value, in words."""
        return str(value)

    def illustrate(self, value: Any, details: Values) -> tuple[str, list[Block]]:
        """A sentence and pictures that show what a finding's ``details`` say of a wrong value."""
        return "", []

    def as_typed(self, raw: Any) -> str:
        """A raw value as text, readable or not."""
        return "" if raw is None else str(raw)

    def details(self) -> dict[str, Any]:
        """What a program needs, beyond the name and kind, to fill this field in."""
        return {}

    def unreadable_examples(self) -> list[Any]:
        """Raw values that this field must refuse, for tests."""
        return [None, "", {"not": "an answer"}]


class NumberField(Field):
    """One number. ``limits`` bound a value that the student is free to choose."""

    kind = "number"
    longest = 2 * MAX_LENGTH

    def __init__(
        self,
        label: Words,
        unit: Unit = PLAIN,
        *,
        limits: tuple[float, float] | None = None,
        **kwargs: Any,
    ) -> None:
        super().__init__(label, **kwargs)
        self.unit, self.limits = unit, limits

    def clean(self, value: Any) -> str:
        typed = "" if value is None else str(value)
        try:
            number = read_number(typed, self.unit)
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None
        if self.unit == COUNT and number != number.to_integral_value():
            raise forms.ValidationError(_("Enter a whole number."))
        if self.limits:
            low, high = (Decimal(str(limit)) for limit in self.limits)
            if not low <= number <= high:
                message = _("Choose a value from %(low)s to %(high)s.")
                raise forms.ValidationError(message % {"low": Number(low), "high": Number(high)})
        return f"{number:f}" if -20 < number.adjusted() < 20 else f"{number:e}"

    def readings(self, name: str, raw: Any) -> dict[str, Reading]:
        if is_blank(raw):
            return {}
        try:
            value = self.clean(raw)
        except forms.ValidationError as error:
            return {name: Reading(error.messages[0], readable=False)}
        text = _("Read as %(value)s") % {"value": self.show(value)}
        if self.unit == PROBABILITY and not 0 <= Decimal(value) <= 1:
            text += ". " + _("A probability lies between 0 and 1; for per cent, add the sign.")
        return {name: Reading(text)}

    def hint(self, tolerance: Decimal) -> str:
        if self.limits:
            return ""
        if self.unit == COUNT:
            return _("Must be exact")
        return _("Accepted error: %(share)s") % {"share": f"±{Number(tolerance * 100)}\u00a0%"}

    def note(self) -> str:
        if self.unit != PROBABILITY or self.limits:
            return ""
        return _(
            "The error of a probability above 0.5 is counted from what it lacks of 1. So keep four "
            "digits, not counting the nines that it begins with: 0.8824 or 0.997315."
        )

    def show(self, value: Any) -> str:
        exact = Decimal(value)
        # No one types this many digits: they come of a fraction, such as 1/28.
        digits = 5 if len(exact.as_tuple().digits) > 20 else 10
        number = Number(exact, digits, probability=self.unit == PROBABILITY)
        return f"{number}\u00a0{self.unit.symbol}".strip()

    def details(self) -> dict[str, Any]:
        return {"unit": self.unit.code, "limits": self.limits}

    def unreadable_examples(self) -> list[Any]:
        return [*super().unreadable_examples(), "abc", "1,2,3", "nan", True, [1]]


class ChoiceField(Field):
    """One of ``choices``, which map stored values to labels."""

    kind = "choice"

    def __init__(self, label: Words, choices: Mapping[str, Words], **kwargs: Any) -> None:
        super().__init__(label, **kwargs)
        self.choices = dict(choices)
        self.longest = 200 + 2 * sum(len(str(choice)) + 4 for choice in self.choices)

    def clean(self, value: Any) -> Any:
        if str(value) not in self.choices:
            raise forms.ValidationError(_("Choose one of the listed answers."))
        return str(value)

    def show(self, value: Any) -> str:
        return str(self.choices.get(value, value))

    def as_typed(self, raw: Any) -> str:
        picked = raw if isinstance(raw, list) else [super().as_typed(raw)]
        return "; ".join(str(self.choices.get(str(item), item)) for item in picked)

    def details(self) -> dict[str, Any]:
        return {"choices": [{"value": v, "label": str(text)} for v, text in self.choices.items()]}


class RunSizeField(ChoiceField):
    """How many trials a run makes. It cleans to the number's digits."""

    def __init__(self, label: Words, initial: str = "10000") -> None:
        super().__init__(label, {"1000": "10³", "10000": "10⁴", "100000": "10⁵"}, initial=initial)


class ChoicesField(ChoiceField):
    """A set of ``choices``. Ticking none is blank, so where none may be right, offer "none"."""

    kind = "choices"

    def from_page(self, data: Any, name: str) -> list[str]:
        return list(data.getlist(name))

    def clean(self, value: Any) -> list[str]:
        ticked = {str(item) for item in value} if isinstance(value, list) else set()
        if not ticked or not ticked <= self.choices.keys():
            raise forms.ValidationError(_("Tick at least one of the listed answers."))
        return [choice for choice in self.choices if choice in ticked]

    def show(self, value: Any) -> str:
        return "; ".join(str(self.choices.get(item, item)) for item in value)


class TextField(Field):
    """The student's own words, in reply to any ``questions``. They are kept, never judged."""

    kind = "text"
    max_length = 20_000

    def __init__(
        self,
        label: Words,
        *,
        help_text: Words = "",
        initial: Any = None,
        questions: Sequence[Words] = (),
        min_length: int = 0,
    ) -> None:
        super().__init__(label, help_text=help_text, initial=initial)
        self.questions, self.min_length, self.longest = questions, min_length, self.max_length

    def hint(self, tolerance: Decimal) -> str:
        if not self.min_length:
            return ""
        return _("The least length in characters is %(least)s.") % {"least": self.min_length}

    def clean(self, value: Any) -> str:
        if not isinstance(value, str) or is_blank(value):
            raise forms.ValidationError(_("Write your answer here."))
        text = value.replace("\r\n", "\n").strip()
        if len(text) > self.max_length:
            message = _("The text has %(length)s characters, and the limit is %(limit)s.")
            raise forms.ValidationError(message % {"length": len(text), "limit": self.max_length})
        if (length := len(" ".join(text.split()))) < self.min_length:
            message = _(
                "The text is too short. Its length in characters is %(length)s, and the teacher "
                "asks for %(least)s."
            )
            raise forms.ValidationError(message % {"length": length, "least": self.min_length})
        return text

    def details(self) -> dict[str, Any]:
        lengths = {"min_length": self.min_length, "max_length": self.max_length}
        return {**lengths, "questions": [*map(str, self.questions)]}


def on_line(number: int, problem: str) -> forms.ValidationError:
    """An error in one line of a text."""
    return forms.ValidationError(
        _("Line %(line)s. %(problem)s") % {"line": number, "problem": problem}
    )


def is_blank(raw: Any) -> bool:
    return raw is None or not str(raw).strip()
