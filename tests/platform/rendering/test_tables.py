import re

import pytest
from django.template.loader import render_to_string
from django.utils import translation

from labs.kit import Number, Table
from relialab.rendering.tables import table_context

GAINS = [9, 10.004, 100, 2.5, 10, 30, 7]
PARTS = Table(
    "parts",
    "Parts",
    ["No.", "<gain>", "class"],
    [[Number(n), Number(gain, 3), Number(n % 2 + 1)] for n, gain in enumerate(GAINS, 1)],
    sortable=True,
)


def shown(**query):
    return render_to_string("blocks/table_reply.html", table_context(PARTS, "/step/", query))


@pytest.mark.parametrize(
    ("query", "numbers"),
    [
        ({}, "1234567"),
        ({"sort": "1"}, "4712563"),
        ({"sort": "-1"}, "3625174"),
        ({"sort": "99"}, "1234567"),
        ({"from1": "10"}, "2356"),
        ({"to1": "10"}, "12457"),
        ({"from1": "2,6", "to1": "1e1", "is2": "2", "sort": "-0"}, "751"),
        ({"from1": "1000"}, ""),
    ],
)
def test_rows_are_sorted_filtered_and_counted_as_they_are_shown(query, numbers):
    html = shown(**query)
    assert "".join(re.findall(r"<tr><td class=number>(\d)", html)) == numbers
    assert f"Rows: <b>{len(numbers)}</b> of 7" in html


def test_an_unreadable_bound_gives_no_count():
    html = shown(from1='"><i>')
    assert "&lt;gain&gt;: Enter one number" in html
    assert "Rows:" not in html
    assert "<i>" not in html


def test_sorting_keeps_the_filter():
    with translation.override("ru"):
        assert "parts.html?from1=2%2C6&amp;sort=-1" in shown(from1="2,6", sort="1")
