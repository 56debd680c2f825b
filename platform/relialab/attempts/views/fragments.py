"""A step's content as HTML, kept for the reloads and wrong answers that show it again."""

from collections.abc import Callable
from hashlib import blake2b

from django.core.cache import cache
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from labs.kit import Block
from relialab.attempts.situation import Situation
from relialab.rendering.html import blocks_html


def content_html(
    situation: Situation, url: str, part: str, blocks: Callable[[], list[Block]]
) -> SafeString:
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
    if (html := cache.get(key)) is None:
        cache.set(key, html := str(blocks_html(blocks(), url)))
    return SafeString(html)
