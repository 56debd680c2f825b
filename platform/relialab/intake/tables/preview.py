"""The preview's form. The table travels in it, signed, so the server keeps nothing meanwhile."""

import base64
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django import forms
from django.core import signing
from django.http import QueryDict
from django.utils.translation import gettext, gettext_lazy

from relialab.intake.tables.layout import COMMAS, HEADINGS, NO_CHOICES, SHEET, Choices, Layout
from relialab.intake.tables.reading import SUFFIXES
from relialab.intake.tables.sheets import MAX_BYTES, Row

_SALT = "relialab.tables"
_SHOWN_CELLS, _SHOWN_ROWS, _SHOWN_CHARACTERS = 12_000, 1100, 100


class TableForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("A file: XLSX, XLS, ODS, CSV or DOCX"),
        required=False,
        widget=forms.FileInput({"accept": ",".join(SUFFIXES)}),
    )
    text = forms.CharField(
        label=gettext_lazy("Or paste the cells"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 8}),
    )

    def clean(self) -> dict[str, Any]:
        file, text = self.cleaned_data.get("file"), self.cleaned_data.get("text", "")
        if not self.errors and bool(file) == bool(text.strip()):
            raise forms.ValidationError(gettext("Either choose a file or paste the cells."))
        return {"content": file.read(MAX_BYTES + 1) if file else text}


@dataclass(frozen=True)
class Sent:
    """It ``is_confirmed`` only with the very choices whose outcome the user was shown."""

    content: bytes | str
    choices: Choices = NO_CHOICES
    is_confirmed: bool = False
    is_revised: bool = False
    """The user meant to confirm, but had changed a choice."""


def sent_back(data: QueryDict) -> Sent:
    """What the preview's form holds. Raises ``ValidationError`` if its signature is not ours."""
    try:
        text, file, roles, answers, keep, omit = signing.loads(
            data.get("previewed", ""), salt=_SALT
        )
    except signing.BadSignature:
        message = gettext("The preview is out of date. Choose the file again.")
        raise forms.ValidationError(message) from None
    shown = Choices(dict(roles), answers, frozenset(keep), frozenset(omit))
    chosen = _choices(data) if "suspected" in data else shown
    changed = {key for key, _answer in chosen.answers.items() ^ shown.answers.items()}
    if SHEET in changed:
        chosen = Choices(answers={k: v for k, v in chosen.answers.items() if k == SHEET})
    elif changed & {HEADINGS, COMMAS}:
        chosen = replace(chosen, roles={})
    content = base64.b85decode(file) if file else text
    confirms = "refresh" not in data
    return Sent(content, chosen, confirms and chosen == shown, confirms and chosen != shown)


def context(sent: Sent, layout: Layout, faults: Sequence[str] = ()) -> dict[str, Any]:
    """For the template ``tables/_preview.html``."""
    rows = _shown_rows(layout)
    asked = [question.text for question in layout.questions]
    return {
        "previewed": _signed(sent),
        "layout": layout,
        "faults": [fault for fault in faults if fault not in asked],
        "is_revised": sent.is_revised,
        "is_usable": not faults,
        "suspected": " ".join(
            str(row.number)
            for row in rows
            if row.number in layout.suspected and row is not layout.headings
        ),
        "unshown": len(layout.sheet.rows) - len(rows),
        "rows": [
            {
                "number": row.number,
                "is_headings": row is layout.headings,
                "cause": layout.cause(row),
                "cells": [row.cell(column.index)[:_SHOWN_CHARACTERS] for column in layout.columns],
            }
            for row in rows
        ],
    }


def _signed(sent: Sent) -> str:
    content, choices = sent.content, sent.choices
    table = [content, ""] if isinstance(content, str) else ["", base64.b85encode(content).decode()]
    chosen = [[*choices.roles.items()], dict(choices.answers), [*choices.keep], [*choices.omit]]
    return signing.dumps([*table, *chosen], salt=_SALT, compress=True)


def _choices(data: QueryDict) -> Choices:
    """A menu that is left at the reader's guess sends nothing."""
    roles, answers = {}, {}
    for name, value in data.dict().items():
        if value and (column := re.fullmatch("role-([1-9][0-9]{0,2})", name)):
            roles[int(column[1])] = str(value)
        elif value and name.startswith("answer-"):
            answers[name.removeprefix("answer-")] = str(value)
    suspected, ticked = _numbers(data.get("suspected", "").split()), _numbers(data.getlist("omit"))
    return Choices(roles, answers, keep=suspected - ticked, omit=ticked - suspected)


def _numbers(texts: Iterable[str]) -> frozenset[int]:
    return frozenset(int(text) for text in texts if re.fullmatch("[0-9]{1,9}", text))


def _shown_rows(layout: Layout) -> list[Row]:
    """Of a long table: both its ends, and the rows that are left out or were chosen."""
    rows, choices = layout.sheet.rows, layout.choices
    half = min(_SHOWN_CELLS // max(len(layout.columns), 1), _SHOWN_ROWS) // 2
    notable = {*[*layout.suspected][:half], *choices.keep, *choices.omit}
    return [
        row
        for at, row in enumerate(rows)
        if not half <= at < len(rows) - half or row.number in notable
    ]
