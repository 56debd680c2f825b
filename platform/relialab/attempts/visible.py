"""The one place that decides which of a lab's content may be shown for an attempt."""

from django.http import Http404
from django.urls import reverse
from django.utils.translation import gettext as _

from labs.kit import (
    Block,
    Cell,
    CommonCause,
    Hint,
    Lab,
    Quote,
    Round,
    Step,
    Table,
    Text,
    TextField,
    Values,
    Work,
)
from labs.kit.keys import answer_columns
from relialab.attempts.ledger import Thread, findings_of
from relialab.attempts.situation import Situation


def reached_steps(situation: Situation) -> list[Step]:
    """The finished steps and the one in hand. Later ones may build on keys."""
    in_hand = situation.step.id if situation.step else None
    return [step for step in situation.plan if situation.is_done(step) or step.id == in_hand]


def reached_step(situation: Situation, step_id: str) -> Step:
    for step in reached_steps(situation):
        if step.id == step_id:
            return step
    raise Http404


def posed(step: Step, work: Work) -> list[Block]:
    """The data and the task."""
    return [*step.given(work), *step.task(work)]


def hints_given(situation: Situation, step: Step) -> list[list[Block]]:
    """The content of each hint that has been taken on the step."""
    if not (taken := len(situation.ledger.steps[step.id].hints)):
        return []
    hints = step.hints(situation.work)[:taken]
    return [[*hint.content, *_theory_link(situation.lab, hint)] for hint in hints]


def threads_on(situation: Situation, step: Step | None) -> list[Thread]:
    """The questions on this step, and any others that await a reply or have just got one."""
    ledger = situation.ledger
    return [
        thread
        for thread in ledger.threads.values()
        if (step and thread.question.step == step.id)
        or not thread.replies
        or thread.replies[-1] in ledger.new_replies
    ]


def solved(situation: Situation, step: Step) -> list[Block]:
    """The accepted answers and the outcome. Nothing, until the step is finished."""
    if not situation.is_done(step):
        return []
    work, record = situation.work, situation.ledger.steps[step.id]
    if record.shown:
        return [*(_shown(step, work) if record.is_unsolved else []), *step.outcome(work)]
    if record.skipped:
        return [
            Text(_("The assignment leaves this calculation to the platform.")),
            *step.outcome(work),
        ]
    if isinstance(step, Round):
        return step.outcome(work)
    answers = answers_shown(step, work, work.answers[step.id])
    causes = (
        [found.cause for found in findings_of(record.accepted).values()] if record.accepted else []
    )
    if CommonCause.OWN_VALUES.code in causes:
        note = _(
            "An answer that differs from the computed value is accepted because it follows rightly "
            "from the values accepted before it."
        )
        answers.append(Text(note))
    return [*answers, *step.outcome(work)]


def answers_shown(step: Step, work: Work, values: Values) -> list[Block]:
    """Checked values beside the key, and the student's own words. Free choices are left out."""
    keys = step.keys(work)
    rows: list[list[Cell]] = []
    others: list[Block] = []
    for name, field in step.fields(work).items():
        if isinstance(field, TextField):
            # Reports on a lab's first version were released without the questions, and stay so.
            if field.questions and work.version > 1:
                listed = (f"{n}. {question}" for n, question in enumerate(field.questions, 1))
                others.append(Quote(_("Questions on the results"), "\n".join(listed)))
                others.append(Quote(_("Answers and conclusions"), values[name]))
            else:
                others.append(Quote(str(field.label), values[name]))
        elif (presented := keys[name].present(field, values[name])) is not None:
            others += presented
        elif not keys[name].is_free:
            rows.append([str(field.label), field.show(values[name]), keys[name].show(field)])
    table = Table("answers", _("Results of the hand calculation"), answer_columns(), rows)
    return [table, *others] if rows else others


def _shown(step: Step, work: Work) -> list[Block]:
    """Says that the step was shown, and gives its keys if the lab has no solution for it."""
    said = Text(_("The solution of this step was shown by the platform."))
    if step.solution(work):
        return [said]
    fields, keys = step.fields(work), step.keys(work)
    rows = [
        [str(fields[name].label), key.show(fields[name])]
        for name, key in keys.items()
        if not key.is_free
    ]
    table = Table("right-answers", _("Right answers"), [_("Quantity"), _("Value")], rows)
    return [said, table] if rows else [said]


def _theory_link(lab: Lab, hint: Hint) -> list[Block]:
    if not hint.theory:
        return []
    words = _("Theory: %(section)s") % {"section": lab.theory_sections()[hint.theory]}
    return [Text(f"[{words}]({reverse('theory', args=[lab.slug])}#{hint.theory})")]
