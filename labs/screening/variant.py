"""The teacher's options and the variant. The sample itself comes from a run."""

from dataclasses import dataclass, replace

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from engine.threshold import Method
from labs.kit import Example, Values, Words, significant
from labs.kit.measurements import OPTION, MeasurementsField
from labs.screening.shared import measured
from labs.screening.shared.transistors import FEATURES, TYPICAL_LOT, Lot

VERSION = 2
MAX_NEW_PARTS = 40
_STUDENTS_CHOICE = "student"

METHOD_NAMES: dict[Method, Words] = {
    "centres": _("Midway between the class means"),
    "overlap": _("The middle of the classes' overlap"),
    "accuracy": _("The most right decisions"),
    "information": _("The most information"),
}


class Options(forms.Form):
    method = forms.ChoiceField(
        label=_("How the features' thresholds are found"),
        choices=[(_STUDENTS_CHOICE, _("The student chooses")), *METHOD_NAMES.items()],
        initial=_STUDENTS_CHOICE,
    )
    features = forms.IntegerField(
        label=_("Number of features k"), initial=4, min_value=1, max_value=len(FEATURES)
    )
    forecast_time = forms.IntegerField(
        label=pgettext_lazy("screening", "Forecast time, h"),
        initial=7000,
        min_value=3000,
        max_value=30_000,
    )
    training_size = forms.IntegerField(
        label=pgettext_lazy("screening", "Size of the training sample n"),
        initial=100,
        min_value=50,
        max_value=200,
    )
    new_parts = forms.IntegerField(
        label=_("New parts for each rule"), initial=20, min_value=20, max_value=MAX_NEW_PARTS
    )
    risk_limit = forms.TypedChoiceField(
        label=_("A second rule, for a limited consumer's risk"),
        choices=[(0, _("No second rule")), *((n, f"p₂₁ ≤ {n} %") for n in (5, 10, 15, 20))],
        coerce=int,
        initial=10,
    )
    long_series = forms.BooleanField(
        label=_("The manual's long series"),
        help_text=_(
            "The student names all six operations and forecasts every new part. Otherwise they "
            "name two operations, and forecast three parts by the first rule and one by the second."
        ),
        required=False,
        initial=False,
    )
    measurements = MeasurementsField(
        help_text=_(
            "A row of headings, then a row for each part: one to four features measured before "
            "the test, and last the class, 1 if the part survived and 2 if it failed. At least "
            "40 parts are needed, with 5 of each class. The options for the number of features "
            "and the forecast time then have no effect."
        ),
        sample=measured.pattern,
        review=measured.review,
        place=lambda heading: heading.casefold().startswith(("class", "класс")),
    )


@dataclass(frozen=True)
class Variant:
    """With no ``lot``, the parts are the teacher's. With no ``risk_limit``, there is one rule.

    With no ``method``, the student chooses it. Variants of version 1 all have the long series.
    """

    method: Method | None
    features: int
    training_size: int
    new_parts: int
    risk_limit: float | None
    lot: Lot | None
    long_series: bool = True
    lab_version: int = VERSION


def draw(rng: np.random.Generator, options: Values) -> Variant:
    count, size, new_parts = options["features"], options["training_size"], options["new_parts"]
    if table := options[OPTION]:
        lot, new_parts = None, min(new_parts, len(table["rows"]) // 2)
        size, count = min(size, len(table["rows"]) - new_parts), len(table["columns"]) - 1
    else:
        usual = TYPICAL_LOT.medians[:count]
        medians = tuple(significant(median * 1.4 ** rng.uniform(-1, 1), 3) for median in usual)
        lot = Lot(medians, significant(rng.uniform(8000, 13_000), 3), options["forecast_time"])
    risk_limit = options["risk_limit"] / 100 or None
    method = None if options["method"] == _STUDENTS_CHOICE else options["method"]
    return Variant(method, count, size, new_parts, risk_limit, lot, options["long_series"])


EXAMPLE = Variant(None, 4, 100, 20, 0.1, TYPICAL_LOT, long_series=False)
"""Its solution chooses the class means, and the further examples show the other three ways."""

_ONE_RULE = replace(EXAMPLE, risk_limit=None)
_ONE_FEATURE = replace(TYPICAL_LOT, medians=TYPICAL_LOT.medians[:1])

OTHER_EXAMPLES = (
    *(
        Example(title, replace(_ONE_RULE, method=method), ["threshold"])
        for method, title in METHOD_NAMES.items()
        if method != "centres"
    ),
    Example(
        _("One feature is too little for a strict limit"),
        replace(EXAMPLE, method="centres", features=1, risk_limit=0.05, lot=_ONE_FEATURE),
        ["risk-separation"],
    ),
)
