"""What the two kinds of drawn input share."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext as _

from labs.kit._types import Words
from labs.kit.diagrams.names import Names
from labs.kit.fields import Field, Reading

_MAX_LENGTH = 5000


class DiagramField(Field, ABC):
    """Text that parses can be drawn, even unfinished. Only a whole drawing is read as an answer."""

    kind = "diagram"
    longest = _MAX_LENGTH
    editor: ClassVar[str]

    def __init__(self, label: Words, names: Names, **kwargs: Any) -> None:
        super().__init__(label, **kwargs)
        self.names = names

    @abstractmethod
    def parse(self, lines: list[tuple[int, str]]) -> Any:
        """The JSON model of numbered lines. Raises ``ValidationError``."""

    @abstractmethod
    def require_whole(self, model: Any) -> None:
        """Raise ``ValidationError`` for a malformed drawing."""

    @abstractmethod
    def svg(self, model: Any) -> str: ...

    def clean(self, value: Any) -> Any:
        self.require_whole(model := self._model(value))
        return model

    def readings(self, name: str, raw: Any) -> dict[str, Reading]:
        view = None
        try:
            model = self._model(raw)
            view = {"model": model, "svg": self.svg(model)}
            self.require_whole(model)
        except forms.ValidationError as error:
            return {name: Reading(error.messages[0], readable=False, view=view)}
        return {name: Reading("", view=view)}

    def details(self) -> dict[str, Any]:
        names = [{"value": name, "label": self.names.label(name)} for name in self.names.ids]
        return {"editor": self.editor, "names": names}

    def _model(self, raw: Any) -> Any:
        if not isinstance(raw, str | None) or len(raw or "") > _MAX_LENGTH:
            message = _("Give the drawing as text of up to %(limit)s characters.")
            raise forms.ValidationError(message % {"limit": _MAX_LENGTH})
        lines = enumerate((raw or "").splitlines(), 1)
        return self.parse(
            [(number, " ".join(text.split())) for number, text in lines if text.strip()]
        )
