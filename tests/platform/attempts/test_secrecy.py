"""No key and no seed reaches a student, by any page or route, at any step of any lab."""

import re
from contextlib import suppress

import pytest

from labs.kit import NumberKey, Round, RunStep, UnreadableError, read_number
from relialab.attempts.models import Attempt
from relialab.attempts.situation import Situation
from tests.labs.student import real_labs
from tests.school import do_runs

NUMBER = re.compile(r"(?<![\w#.,])(?<!\w-)\d[\d\u202f]*(?:[.,]\d+)?(?:e[-+]?\d+|·10[⁻⁰¹²³⁴-⁹]+)?")


def numbers_in(text):
    found = set()
    for token in set(NUMBER.findall(text.replace("</mn><mspace", ""))):
        with suppress(UnreadableError):
            found.add(float(read_number(token)))
    return found


def secrets_of(step, work):
    """Keys to five digits or more; shorter ones turn up in any page by chance."""
    keys = [key for key in step.keys(work).values() if isinstance(key, NumberKey)]
    sizes = (abs(float(key.value)) for key in keys)
    return [size for size in sizes if float(f"{size:.4g}") != float(f"{size:.12g}")]


def all_that_is_offered(desk, step):
    urls = [
        desk.page,
        desk.page + "report/",
        desk.url,
        "/",
        "/api/v1/attempts/",
        "/api/v1/assignments/",
    ]
    urls += [
        f"{base}{rest}" for base in (desk.page, desk.url) for rest in ("history/", f"steps/{step}/")
    ]
    responses = [desk.student.get(url) for url in urls]
    assert {response.status_code for response in responses} == {200}
    return " ".join(response.text for response in responses)


@pytest.mark.parametrize("lab", real_labs(), ids=lambda lab: lab.slug)
def test_no_key_or_seed_reaches_a_student(school, lab, monkeypatch):
    monkeypatch.setattr("secrets.randbits", lambda bits: 7_654_321_987_654_321)
    desk, watched = school.begin(slug=lab.slug), 0
    while step := (situation := Situation(Attempt.objects.get())).step:
        if isinstance(step, Round) and step.number > 2:  # The rounds are all alike.
            desk.student.post(desk.url + "answers/", desk.key)
            continue
        fields, keys = step.fields(situation.work), step.keys(situation.work)
        wrong = {
            n: (keys[n].wrong_examples(field) or field.unreadable_examples())[0]
            for n, field in fields.items()
        }
        seen = desk.send(step.id, **wrong).text if wrong else ""
        seen += all_that_is_offered(desk, step.id)

        assert not re.search(r"(?i)(?<![a-z\d])seed", re.sub(r'token" value="\w+', "", seen))
        seeds = [situation.variant.seed, lab.run_seed(situation.variant.seed, step.id)]
        assert not any(str(seed) in seen for seed in seeds)
        shown = numbers_in(seen)
        for secret in secrets_of(step, situation.work):
            watched += 1
            disguises = {float(f"{secret:.{digits}g}") for digits in range(5, 18)}
            assert not shown & disguises, step.id
            # The same search does find the key where it belongs.
            assert numbers_in(desk.teacher.get(desk.url + "key/").text) & disguises

        ahead = situation.plan[situation.plan.index(step) + 1 :]
        for later in {*ahead[:1], *ahead[-1:]}:
            for base in (desk.page, desk.url):
                assert desk.student.get(f"{base}steps/{later.id}/").status_code == 404
        assert desk.student.get(f"{desk.url}steps/{step.id}/").json()["outcome"] == []
        assert (
            desk.student.get(f"{desk.page}steps/{step.id}/downloads/answers.csv").status_code == 404
        )
        assert all(
            v["key"] is None
            for e in desk.student.get(desk.url + "history/").json()["results"]
            for v in e["values"]
        )

        waiting = desk.student.post(desk.url + "answers/", desk.key)
        if isinstance(step, RunStep):
            seen = waiting.text + all_that_is_offered(desk, step.id)
            assert not any(str(seed) in seen for seed in seeds)
            assert desk.student.get(f"/api/v1/runs/{desk.state['run']['id']}/").status_code == 404
            do_runs()
    assert watched


def test_the_history_page_shows_keys_to_the_teacher_alone(school):
    desk = school.begin()
    desk.guess(11)
    assert "1000\u00a0h" in desk.teacher.get(desk.page + "history/").text
    assert "1000\u00a0h" not in desk.student.get(desk.page + "history/").text
