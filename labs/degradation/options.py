"""The teacher's options.

Real measurements have limits of their own, which may be left empty. So a file and its norm can be
given, replaced and withdrawn in any order, and neither touches the simulated transistors' norms.
"""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from labs.degradation.shared import measured
from labs.degradation.shared.batch import MOST_DIGITS
from labs.kit import significant
from labs.kit.measurements import MAX_PARTS, OPTION, Measurements, MeasurementsField


def _limit(**kwargs: Any) -> forms.FloatField:
    return forms.FloatField(
        required=False, min_value=-1e30, max_value=1e30, localize=True, **kwargs
    )


class Options(forms.Form):
    parameter = forms.ChoiceField(
        label=_("Functional parameter"),
        choices=[
            ("gain", _("Current gain h₂₁ₑ")),
            ("voltage", _("Collector–emitter saturation voltage")),
            ("either", _("Either, at random")),
        ],
        initial="gain",
    )
    parts = forms.IntegerField(
        label=_("Transistors in the batch"),
        min_value=80,
        max_value=MAX_PARTS,
        initial=200,
        help_text=_("Half train the model, and half check it. The fewer, the larger the error."),
    )
    least_gain = forms.FloatField(
        label=_("Norm: the least gain"), min_value=15, max_value=25, initial=20, localize=True
    )
    greatest_voltage = forms.IntegerField(
        label=_("Norm: the greatest saturation voltage, mV"),
        min_value=560,
        max_value=700,
        initial=650,
    )
    allowed_error = forms.FloatField(
        label=_("Allowed mean error of the forecast, per cent"),
        min_value=1,
        max_value=50,
        initial=5,
        localize=True,
        help_text=_("Usually 5 to 7."),
    )
    measured_name = forms.CharField(
        label=_("My measurements: the parameter and its unit"),
        required=False,
        initial="",
        max_length=60,
    )
    measured_low = _limit(label=_("My measurements: the lower limit"))
    measured_high = _limit(
        label=_("My measurements: the upper limit"),
        help_text=_(
            "Set either limit or both, in the file's unit, before or after you upload it. With "
            "neither, a norm is chosen from the data."
        ),
    )
    measurements = MeasurementsField(
        help_text=_(
            "Give a row for each part (60 to 1000) and a column for each time (3 to 9). Head each "
            "column with its time in hours, such as 3840 or t = 3840 h. The first time is 0."
        ),
        sample=measured.sample,
        review=measured.review,
        place=measured.place,
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        for name in ("measured_low", "measured_high"):
            data[name] = data[name] and significant(data[name], MOST_DIGITS)
        low, high = data["measured_low"], data["measured_high"]
        if low is not None and high is not None and low >= high:
            self.add_error("measured_high", _("The upper limit must be above the lower one."))
        elif data.get(OPTION):
            batch = measured.batch_of(Measurements.of(data[OPTION]))
            try:
                measured.require_dividing(batch, measured.norm_for(batch, (low, high)))
            except forms.ValidationError as error:
                self.add_error(OPTION, error)
        return data
