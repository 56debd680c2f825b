"""A step's content as HTML, kept for the reloads and wrong answers that show it again."""

from collections.abc import Callable
from hashlib import blake2b
from typing import TypeVar, cast

from django.core.cache import cache
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from labs.kit import Block
from relialab.attempts.situation import Situation
from relialab.rendering.html import blocks_html

T = TypeVar("T")


def content_html(
    situation: Situation, url: str, part: str, blocks: Callable[[], list[Block]]
) -> SafeString:
    return SafeString(kept(situation, url, part, lambda: str(blocks_html(blocks(), url))))


def kept(situation: Situation, url: str, part: str, make: Callable[[], T]) -> T:
    """Content follows from the variant and the settled steps alone, so those are its key."""
    settled = [
        (
            name,
            step.skipped,
            step.accepted and step.accepted.created_at,
            step.computed,
            step.is_unsolved,
        )
        for name, step in situation.ledger.steps.items()
        if step.accepted or step.skipped or step.shown
    ]
    facts = (
        url,
        part,
        get_language(),
        situation.variant.seed,
        situation.attempt.created_at,
        settled,
    )
    key = blake2b(repr(facts).encode(), digest_size=20).hexdigest()
    return cast(T, cache.get_or_set(key, make))
