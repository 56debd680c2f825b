"""One model open in two tabs."""

import re

import pytest

from relialab.workbench import keeping
from relialab.workbench.models import SavedModel
from relialab.workbench.pages import PAGES
from tests.platform.workbench.bench import Bench, words_of


class OpenTab:
    """It sends its form as it was loaded, but for its own changes."""

    def __init__(self, bench):
        self.bench = bench
        page = bench.client.get(bench.url).text
        self.form = dict(re.findall(r'name="(tab|revision)" value="(\w+)"', page))
        self.form |= {f"a-{name}": text for name, text in keeping.typed_of(bench.saved).items()}
        self.form["a-title"] = bench.saved.name

    def send(self, path="draft/", **changes):
        self.form |= {f"a-{name}": text for name, text in changes.items()}
        return self.bench.client.post(self.bench.url + path, self.form, "multipart", follow=True)


@pytest.fixture
def bench(school):
    return Bench(school.student, "wald")


def risks():
    models = map(keeping.present_model, SavedModel.objects.order_by("pk"))
    return [(model["alpha"], model["beta"]) for model in models]


def test_the_late_tab_goes_on_in_one_copy(bench):
    first, second = OpenTab(bench), OpenTab(bench)
    first.send(alpha="0.2")
    second.send(beta="0.3")
    copy = second.send(beta="0.35").json()["copy"]
    first.send(alpha="0.25")
    assert risks() == [(0.25, 0.1), (0.1, 0.35)]
    assert copy["name"] == f"{bench.saved.name} (2)"
    assert "changed in another tab" in copy["notice"]


def test_a_plain_form_is_calculated_in_its_copy(bench):
    first, second = OpenTab(bench), OpenTab(bench)
    first.send("", alpha="0.2")
    page = second.send("", beta="0.3")
    assert risks() == [(0.2, 0.1), (0.1, 0.3)]
    assert page.context["saved"].pk != bench.id
    assert page.context["results"]
    assert "changed in another tab" in words_of(page)


def test_a_tab_that_was_opened_later_is_behind_only_after_a_further_change(bench):
    first = OpenTab(bench)
    first.send(alpha="0.2")
    OpenTab(bench).send(beta="0.3")
    assert risks() == [(0.2, 0.3)]
    first.send(alpha="0.25")
    assert risks() == [(0.2, 0.3), (0.25, 0.1)]


def test_looking_and_calculating_in_another_tab_makes_no_copy(bench):
    first, second = OpenTab(bench), OpenTab(bench)
    second.send()
    second.send("")
    first.send(alpha="0.2")
    assert risks() == [(0.2, 0.1)]


def test_a_tab_does_not_overwrite_what_the_api_put(bench):
    tab = OpenTab(bench)
    tab.send(beta="0.2")
    bench.hold(PAGES["wald"].example() | {"alpha": 0.4})
    tab.send(beta="0.3")
    assert risks() == [(0.4, 0.1), (0.1, 0.3)]


def test_a_calculation_does_not_overwrite_what_the_api_put_meanwhile(bench, school):
    in_hand = bench.saved
    bench.hold(PAGES["wald"].example() | {"alpha": 0.4})
    keeping.calculate(school.student, in_hand)
    assert (risks(), bench.saved.result) == ([(0.4, 0.1)], None)


def test_with_no_room_for_a_copy_the_form_comes_back_as_it_was_sent(bench, monkeypatch):
    first, second = OpenTab(bench), OpenTab(bench)
    first.send(alpha="0.2")
    monkeypatch.setattr(keeping, "MAX_MODELS", 1)
    assert "Delete one first" in second.send(beta="0.375").json()["refusal"]
    page = second.send("")
    assert page.status_code == 409
    assert 'value="0.375"' in page.text
    assert f'name="revision" value="{second.form["revision"]}"' in page.text
    assert risks() == [(0.2, 0.1)]
