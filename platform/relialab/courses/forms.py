from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from labs.kit.units import PERCENT
from relialab.accounts.models import User
from relialab.courses.access import students_of, taught_groups
from relialab.courses.models import (
    JOIN_DAYS,
    JOIN_PLACES,
    MAX_JOIN_DAYS,
    MAX_JOIN_PLACES,
    Assignment,
    Group,
    time_zones,
)
from relialab.intake.forms import TypedDecimalField


class ClockInput(forms.DateTimeInput):
    input_type = "datetime-local"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%dT%H:%M")


class ClockField(forms.DateTimeField):
    """A time on the clock of the active time zone."""

    widget = ClockInput

    def to_python(self, value: Any) -> Any:
        try:
            return super().to_python(value)
        except OverflowError:
            raise forms.ValidationError(_("Check the year.")) from None


class GroupForm(forms.ModelForm):
    class Meta:
        model = Group
        fields = ["name", "time_zone", "teachers", "archived"]
        widgets = {"teachers": forms.CheckboxSelectMultiple}
        help_texts = {
            "time_zone": _(
                "Deadlines are entered and shown in it. After a change, check those already set."
            ),
            "archived": _("Its work can be read but not continued. This can be undone."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        zones = dict.fromkeys([*time_zones(), self.instance.time_zone])
        self.fields["time_zone"].widget = forms.Select(choices=[(zone, zone) for zone in zones])
        if self.instance.pk is None:
            del self.fields["archived"]
            self.fields["time_zone"].widget.attrs["data-local-zone"] = ""


class JoinLinkForm(forms.Form):
    days = forms.IntegerField(
        label=_("Days for which it works"), initial=JOIN_DAYS, min_value=1,
        max_value=MAX_JOIN_DAYS, required=False,
    )  # fmt: skip
    places = forms.IntegerField(
        label=_("People whom it admits"), initial=JOIN_PLACES, min_value=1,
        max_value=MAX_JOIN_PLACES, required=False,
    )  # fmt: skip


class NewGroupsForm(forms.Form):
    """For the groups that a list creates."""

    time_zone = forms.ChoiceField(label=_("Time zone of the new groups"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["time_zone"]
        field.initial = Group().time_zone
        field.choices = [(zone, zone) for zone in dict.fromkeys([*time_zones(), field.initial])]
        if not self.is_bound:
            field.widget.attrs["data-local-zone"] = ""


class MoveForm(forms.Form):
    source = forms.ModelChoiceField(
        Group.objects.none(),
        label=_("From the group"),
        required=False,
        empty_label=_("None: only add"),
    )
    target = forms.ModelChoiceField(Group.objects.filter(archived=False), label=_("To the group"))

    def __init__(self, student: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial = {"source": student.study_groups.first()}
        self.fields["source"].queryset = student.study_groups.all()  # type: ignore[attr-defined]


class AssignmentForm(forms.ModelForm):
    skipped_steps = forms.MultipleChoiceField(
        label=_("Hand steps that the platform does for the student"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    question_pool = forms.MultipleChoiceField(
        label=_("Deal them only from these"),
        help_text=_("With none ticked, any question may come up."),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    SECTIONS = (
        (_("When"), ("opens_at", "deadline")),
        (_("Help"), ("hints", "hint_price", "solutions", "never_locks")),
        (_("Calculators"), ("closes_own_calculator", "closes_workbench")),
        (_("Variants"), ("by_teams", "numbered", "dealt_by_hand", "variants_each")),
        (
            _("Checking"),
            ("tolerance_percent", "penalty_first", "penalty_ratio", "penalty_limit", "tries"),
        ),
        (_("Steps and report"), ("skipped_steps", "least_conclusions", "language")),
        (_("Review questions"), ("question_count", "question_pool")),
    )

    class Meta:
        model = Assignment
        fields = [
            *("opens_at", "deadline", "by_teams", "numbered", "dealt_by_hand", "variants_each"),
            *("tolerance_percent", "penalty_first", "penalty_ratio", "penalty_limit", "tries"),
            *("skipped_steps", "language", "question_count", "question_pool", "closes_workbench"),
            *("hints", "hint_price", "solutions", "never_locks"),
            *("closes_own_calculator", "least_conclusions"),
        ]
        field_classes = {
            **dict.fromkeys(("opens_at", "deadline"), ClockField),
            **dict.fromkeys(
                ("tolerance_percent", "penalty_first", "penalty_ratio", "penalty_limit"),
                TypedDecimalField,
            ),
            "hint_price": TypedDecimalField,
        }
        help_texts = {
            "by_teams": _("A student who is in no team works alone."),
            "closes_workbench": _("For this group. Set a deadline, or they stay off."),
            "least_conclusions": _("A sentence has about 100. With 0, any text is accepted."),
            "hint_price": _("It counts only if hints are for penalty points."),
            "solutions": _("The step then ends as shown, not solved. You see it on the board."),
            "never_locks": _("Penalties still add up, but neither their limit nor tries apply."),
            "tries": _("Leave it empty for no limit but the lab's own."),
            "tolerance_percent": _("The manuals allow 5."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        lab, fields = self.instance.lab, dict[str, Any](self.fields)
        fields["tolerance_percent"].unit = PERCENT
        offered = {step.stage for step in lab.present_steps} | {*self.instance.skipped_steps}
        skippable = (step for step in lab.steps if step.is_skippable and step.stage in offered)
        fields["skipped_steps"].choices = list({s.stage: s.stage_title for s in skippable}.items())
        fields["question_pool"].choices = list(lab.questions.items())
        fields["deadline"].help_text = _clock_of(self.instance.group)
        for name in ("hints", "hint_price", "least_conclusions"):
            fields[name].required = False
        if not lab.calculators:
            del self.fields["closes_own_calculator"]
        if not lab.numbered:
            del self.fields["numbered"]

    def clean_hints(self) -> Any:
        return self.cleaned_data["hints"] or self.instance.hints

    def clean_hint_price(self) -> Any:
        price = self.cleaned_data["hint_price"]
        return self.instance.hint_price if price is None else price

    def clean_least_conclusions(self) -> Any:
        return self.cleaned_data["least_conclusions"] or 0

    def sections(self) -> list[tuple[Any, list[forms.BoundField]]]:
        return [
            (title, [self[name] for name in names if name in self.fields])
            for title, names in self.SECTIONS
        ]


class ExtensionForm(forms.Form):
    student = forms.ModelChoiceField(User.objects.none(), label=_("Student"))
    deadline = ClockField(label=_("Their own deadline"), required=False)

    def __init__(self, assignment: Assignment, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["student"].queryset = students_of(assignment)  # type: ignore[attr-defined]
        self.fields["deadline"].help_text = _clock_of(assignment.group)


class CopyForm(forms.Form):
    group = forms.ModelChoiceField(Group.objects.none(), label=_("Copy to the group"))

    def __init__(self, teacher: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        groups = taught_groups(teacher).filter(archived=False)
        self.fields["group"].queryset = groups  # type: ignore[attr-defined]


def _clock_of(group: Group) -> str:
    return str(_("Times are in the group's zone, %(zone)s.") % {"zone": group.time_zone})
