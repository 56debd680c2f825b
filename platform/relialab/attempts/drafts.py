"""What is typed and not yet accepted. A person's own words are never overwritten unseen."""

from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from labs.kit import Quote, Step, Values
from relialab.accounts.models import User
from relialab.attempts.access import require_member
from relialab.attempts.bounds import fit_draft
from relialab.attempts.models import Draft
from relialab.attempts.situation import Situation
from relialab.intake.text import storable
from relialab.queries import ByKey

_SET_ASIDE = 5

_drafts = ByKey(lambda attempt: Draft.objects.filter(attempt=attempt))


@dataclass(frozen=True)
class Tab:
    """One showing of the form, and the ``revision`` of the draft that it was filled from."""

    id: str
    revision: str


@dataclass(frozen=True)
class Typed:
    """What a step's boxes hold, and the person's other texts that they do not."""

    values: Values
    other_texts: list[Quote]
    revision: int


def save_draft(user: User, situation: Situation, step: Step, values: Values, tab: Tab) -> None:
    require_member(user, situation.attempt)
    raw = fit_draft(situation.fields_of(step), values)
    if situation.written_fields(step):
        _save_words(user, situation, step, raw, tab)
    else:
        # Numbers are simply replaced. It happens at each pause in typing, so it is one statement.
        Draft.objects.bulk_create(
            [Draft(attempt=situation.attempt, author=user, step=step.id, raw=raw)],
            update_conflicts=True,
            unique_fields=["attempt", "author", "step"],
            update_fields=["raw", "saved_at"],
        )


@transaction.atomic
def _save_words(
    user: User, situation: Situation, step: Step, raw: dict[str, Any], tab: Tab
) -> None:
    """A tab that has not seen the present draft sets its text aside, and cannot blank it."""
    draft, _created = Draft.objects.select_for_update().get_or_create(
        attempt=situation.attempt, author=user, step=step.id
    )
    if draft.tab != tab.id and str(draft.revision) != tab.revision:
        for name in situation.written_fields(step):
            if not _words(raw[name]):
                raw[name], tab = draft.raw.get(name), Tab("", "")
            elif _is_missing(draft.raw.get(name), raw[name]):
                draft.set_aside = [*draft.set_aside, [name, draft.raw[name]]][-_SET_ASIDE:]
    draft.raw, draft.tab, draft.revision = raw, storable(tab.id)[:32], draft.revision + 1
    draft.save()


def typed_into(user: User, situation: Situation, step: Step) -> Typed:
    """Numbers are the newer of one's draft and the last answer. One's own words always stay."""
    record, written = situation.ledger.steps[step.id], situation.written_fields(step)
    sent = record.accepted or record.last_answer
    kept = _drafts(situation.attempt.pk)
    draft = next((d for d in kept if (d.author_id, d.step) == (user.pk, step.id)), None)
    values = dict(sent.data["raw"]) if sent else {}
    if draft is None:
        return Typed(values, [], 0)

    texts = [*draft.set_aside, *((name, draft.raw.get(name)) for name in written)]
    if not situation.is_done(step):
        if sent and sent.actor_id != user.pk:
            texts += [(name, values.get(name)) for name in written]
        is_newer = sent is None or draft.saved_at > sent.created_at
        for name, typed in draft.raw.items():
            if is_newer or (name in written and _words(typed)):
                values[name] = typed
    others = dict.fromkeys(text for name, text in texts if _is_missing(text, values.get(name)))
    label = _("Another version of this text, from another tab or a teammate")
    return Typed(values, [Quote(label, str(text)) for text in others], draft.revision)


def _words(text: object) -> str:
    return " ".join(str(text or "").split())


def _is_missing(text: object, shown: object) -> bool:
    return _words(text) not in _words(shown)
