import pytest
from django.db import transaction
from django.forms.models import model_to_dict

from relialab.attempts.models import Attempt, Event
from relialab.queries import ByKey


def whole(row, *related):
    fields = [field.name for field in row._meta.fields]
    own = {name: (value, type(value)) for name, value in model_to_dict(row, fields).items()}
    return own, [whole(other) if (other := getattr(row, name)) else None for name in related]


@pytest.mark.parametrize(
    ("build", "related"),
    [
        (lambda pk: Event.objects.filter(attempt=pk, number__gt=0), ("run", "variant")),
        (lambda pk: Attempt.objects.filter(pk=pk).select_for_update(of=["self"]), ("assignment",)),
    ],
)
def test_a_query_built_once_gives_what_the_orm_does(
    school, django_assert_num_queries, build, related
):
    query = ByKey(lambda pk: build(pk).select_related(*related))
    for desk in (school.begin().solve(), school.practise()):
        with transaction.atomic():
            expected = [whole(row, *related) for row in build(desk.id)]
            with django_assert_num_queries(1):
                assert [whole(row, *related) for row in query(desk.id)] == expected
        assert expected
    assert query(0) == query(10**30) == []
