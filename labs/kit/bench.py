"""A bench: settings to change, with the results shown at once.

Its value is the list of changes in the order that they were made, so the answer is its own log.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from labs.kit._types import Words
from labs.kit.blocks import Block
from labs.kit.fields import Field, Reading, on_line

__all__ = ["MAX_CHANGES", "BenchField", "Changes", "Setting", "State", "as_changes"]

MAX_CHANGES = 500

State = Mapping[str, str]
Changes = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Setting:
    """``choices`` map stored values to labels. Neighbours of one ``group`` share a line."""

    group: Words
    label: Words
    choices: Mapping[str, Words]
    initial: str


class BenchField(Field):
    """Takes lines of ``setting = value``, and cleans to a list of [setting, value].

    ``view`` gives a one-line summary and blocks for a state, or raises ``ValidationError``. It
    runs on every change, so it must be quick, and it must show no key.
    """

    kind = "bench"
    longest = 80 * MAX_CHANGES

    def __init__(
        self,
        label: Words,
        settings: Mapping[str, Setting],
        view: Callable[[State], tuple[str, list[Block]]],
        **kwargs: Any,
    ) -> None:
        super().__init__(label, **kwargs)
        self.settings, self._view = settings, view

    def clean(self, value: Any) -> list[list[str]]:
        lines = [
            pair for pair in enumerate(self.as_typed(value).splitlines(), 1) if pair[1].strip()
        ]
        if len(lines) > MAX_CHANGES:
            message = _("There may be %(limit)s changes at most. Delete some from the list.")
            raise forms.ValidationError(message % {"limit": MAX_CHANGES})
        return [self._change(number, text) for number, text in lines]

    def states(self, changes: Changes) -> Iterator[State]:
        """The initial state, and then that after each change."""
        yield (state := {name: setting.initial for name, setting in self.settings.items()})
        for name, value in changes:
            yield (state := state | {name: value})

    def state(self, changes: Changes) -> State:
        return list(self.states(changes))[-1]

    def readings(self, name: str, raw: Any) -> dict[str, Reading]:
        view = None
        try:
            view = {"state": (state := self.state(self.clean(raw)))}
            summary, blocks = self._view(state)
        except forms.ValidationError as error:
            return {name: Reading(error.messages[0], readable=False, view=view)}
        return {name: Reading(summary, view=view, blocks=blocks)}

    def in_words(self, name: str, value: str) -> str:
        setting = self.settings[name]
        label = "" if setting.label == setting.group else f", {str(setting.label).lower()}"
        return f"{setting.group}{label}: {setting.choices[value]}"

    def show(self, value: Changes) -> str:
        last = {change[0]: change[1] for change in value}
        return "; ".join(self.in_words(*change) for change in last.items())

    def details(self) -> dict[str, Any]:
        settings = [
            {
                "name": name,
                "group": str(setting.group),
                "label": str(setting.label),
                "initial": setting.initial,
                "choices": [{"value": v, "label": str(t)} for v, t in setting.choices.items()],
            }
            for name, setting in self.settings.items()
        ]
        return {"settings": settings}

    def unreadable_examples(self) -> list[Any]:
        name, setting = next(iter(self.settings.items()))
        many = f"{name} = {setting.initial}\n" * (MAX_CHANGES + 1)
        return [{"not": "an answer"}, "? = 1", f"{name} = ?", many]

    def _change(self, number: int, text: str) -> list[str]:
        name, _sign, value = (part.strip() for part in text.partition("="))
        if name not in self.settings:
            problem = _("Write a setting, “=” and a value. The settings are: %(names)s.")
            raise on_line(number, problem % {"names": ", ".join(self.settings)})
        choices = self.settings[name].choices
        if (value := value.replace(",", ".")) not in choices:
            problem = _("“%(name)s” may be: %(values)s.")
            raise on_line(number, problem % {"name": name, "values": "; ".join(choices)})
        return [name, value]


def as_changes(state: State) -> str:
    """A raw value that sets these settings."""
    return "\n".join(f"{name} = {value}" for name, value in state.items())
