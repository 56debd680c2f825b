"""Queries whose SQL is built once.

The ORM takes several times longer to build a query with joins than the database takes to answer
it. That matters only for the few queries that every answer and every step page make. This leans on
the insides of Django's compiler, so ``test_queries.py`` holds it to the ORM's own results.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.models.query import get_related_populators

M = TypeVar("M", bound=models.Model)

_STAND_IN = 2_146_543_210
_LARGEST_ID = 2**63 - 1


class ByKey(Generic[M]):
    """``build(key)`` is a query for whole rows, which may select related ones and lock them."""

    def __init__(self, build: Callable[[Any], models.QuerySet[M]], kind: type = int) -> None:
        self._build, self._stand_in = build, kind(_STAND_IN)

    def __call__(self, key: int | str) -> list[M]:
        is_possible = 0 <= key <= _LARGEST_ID if isinstance(key, int) else "\0" not in key
        if not is_possible:
            return []
        query = self._compiled
        return query.fetch([key if p == self._stand_in else p for p in query.parameters])

    @cached_property
    def _compiled(self) -> "_Compiled":
        return _Compiled(self._build(self._stand_in))


class _Compiled:
    def __init__(self, queryset: models.QuerySet) -> None:
        compiler: Any = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        self.sql, self.parameters = compiler.as_sql()
        self.model, columns = queryset.model, [column for column, *_ in compiler.select]
        self.names = [columns[at].target.attname for at in compiler.klass_info["select_fields"]]
        self.converters = compiler.get_converters(columns)
        self.related = get_related_populators(  # type: ignore[call-arg]
            compiler.klass_info, compiler.select, DEFAULT_DB_ALIAS
        )

    def fetch(self, parameters: list[Any]) -> list[Any]:
        connection, found = connections[DEFAULT_DB_ALIAS], []
        with connection.cursor() as cursor:
            cursor.execute(self.sql, parameters)
            rows = cursor.fetchall()
        for row in map(list, rows):
            for at, (converters, column) in self.converters.items():
                for convert in converters if row[at] is not None else ():
                    row[at] = convert(row[at], column, connection)
            found.append(self.model.from_db(DEFAULT_DB_ALIAS, self.names, row[: len(self.names)]))
            for related in self.related:
                related.populate(row, found[-1])
        return found
