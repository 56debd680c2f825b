from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from labs.kit.own_systems import MAX_DESCRIPTION
from relialab.accounts.models import User
from relialab.courses.access import taught_groups
from relialab.courses.models import Group
from relialab.intake.forms import TypedDecimalField
from relialab.workbench.calculators.xml_options import XmlOptions
from relialab.workbench.pages import PAGES
from relialab.workbench.uploads import options_of


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFilesField(forms.FileField):
    widget = SeveralFilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        return [forms.FileField.clean(self, file, initial) for file in data or ()]


class ImportForm(forms.Form):
    kind = forms.ChoiceField(
        label=_("Calculator"),
        choices=[("", _("Tell it from the file")), *((k, s.title) for k, s in PAGES.items())],
        required=False,
    )
    file = forms.FileField(
        label=_("The model's file"),
        help_text=_(
            "JSON as it is exported here, a fault tree in Open-PSA XML, or a table of readings "
            "in XLSX, XLS, ODS, CSV or DOCX."
        ),
    )
    more = SeveralFilesField(
        label=_("The model's other files"),
        help_text=_("Up to four, such as a file with the basic events' probabilities."),
        required=False,
    )
    top = forms.CharField(
        label=_("The top gate's name"),
        help_text=_("Needed if the model has several top gates."),
        required=False,
    )
    time = TypedDecimalField(
        label=_("Mission time, h"),
        help_text=_("If it is left empty, 8760 hours are taken, which is a year."),
        required=False,
    )

    def xml_options(self) -> XmlOptions:
        sent = self.cleaned_data
        return options_of(sent["more"], sent["top"], sent["time"])


class AssignForm(forms.Form):
    group = forms.ModelChoiceField(Group.objects.none(), label=_("Group"))
    description = forms.CharField(
        label=_("The system in your own words"),
        help_text=_(
            "Students draw it from these words, so name every device or event. Leave it empty "
            "to have the logic spelled out for them."
        ),
        required=False,
        max_length=MAX_DESCRIPTION,
        widget=forms.Textarea({"rows": 5}),
    )
    varied = forms.BooleanField(
        label=_("Give each student their own probabilities, near mine"),
        required=False,
        initial=True,
    )

    def __init__(self, teacher: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        groups = taught_groups(teacher).filter(archived=False)
        self.fields["group"].queryset = groups  # type: ignore[attr-defined]
