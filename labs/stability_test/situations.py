"""The three classes of forecast of paper 14, and situations that call for each."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from labs.kit import Words

CLASSES = {
    "individual": _("Individual forecast of the first kind"),
    "ensemble": _("Forecast over an ensemble"),
    "posterior": _("Individual forecast of the second kind (posterior)"),
}


@dataclass(frozen=True)
class Situation:
    forecast_class: str
    text: Words


SITUATIONS = {
    "unique-standard": Situation(
        "individual",
        _(
            "A resistance standard, the only one of its design, has been checked monthly for half "
            "a year. Its value a year from now is wanted."
        ),
    ),
    "smooth-drift": Situation(
        "individual",
        _(
            "A prototype voltmeter has run for 500 h. All that is known of its drift beforehand "
            "is that it is smooth and monotonic. When will its error reach the limit?"
        ),
    ),
    "no-statistics": Situation(
        "individual",
        _(
            "An oscillator's frequency has been logged for a month. Its maker gives the greatest "
            "possible rate of ageing, but no statistics. Where will the frequency be in a year?"
        ),
    ),
    "new-type": Situation(
        "ensemble",
        _(
            "Thirty pressure gauges of a new type have been tested for three months, and none for "
            "longer. What share of such gauges will be within tolerance after a year?"
        ),
    ),
    "stays-normal": Situation(
        "ensemble",
        _(
            "The first 200 h of drift of fifty thermistors are on record, and its law is taken to "
            "stay normal. The mean and the variance at 2000 h are wanted."
        ),
    ),
    "first-verifications": Situation(
        "ensemble",
        _(
            "A plant has the first two verifications of forty ammeters of a model that nobody has "
            "studied. It needs the distribution of their time to a metrological failure."
        ),
    ),
    "known-process": Situation(
        "posterior",
        _(
            "The mean and the correlation function of the drift of a type of reference diode are "
            "known for its whole life. One diode has been watched for 100 h. What is the "
            "distribution of its voltage at 5000 h?"
        ),
    ),
    "trained-rule": Situation(
        "posterior",
        _(
            "Two hundred sensors were tested to the end of their life. A new sensor of that type "
            "has worked for a week. How likely is this one to last a year?"
        ),
    ),
    "archive": Situation(
        "posterior",
        _(
            "An archive holds ten-year records of hundreds of standard cells. One more such cell "
            "has had three verifications. When is it likely to leave its tolerance?"
        ),
    ),
}
"""Variants store these names."""
