import io

import pytest
from django.utils import translation
from pypdf import PdfReader

from relialab.rendering.typesetter import typeset
from relialab.reports.formats.equations import typst_equations


def width(latex, language):
    with translation.override(language):
        equation = typst_equations([latex])[latex]
    source = f"#set page(width: auto, height: auto, margin: 0pt)\n$ {equation.strip('$')} $"
    page = PdfReader(io.BytesIO(typeset({"main.typ": source.encode()}, "pdf"))).pages[0]
    return float(page.mediabox.width)


@pytest.mark.parametrize("latex", [r"\frac{0.01972}{0.125}", "t^{0.625}"])
def test_a_decimal_comma_does_not_split_a_fraction_or_a_power(latex):
    """A comma is as wide as a point, so the formula is too, unless digits have left their place."""
    assert width(latex, "ru") == pytest.approx(width(latex, "en"), abs=0.5)
