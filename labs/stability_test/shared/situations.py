"""The three classes of forecast, and situations that call for each."""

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
    """``clue`` is a hint's leading question, and ``reason`` is the solution's answer to it."""

    forecast_class: str
    text: Words
    clue: Words
    reason: Words


SITUATIONS = {
    "unique-standard": Situation(
        "individual",
        _(
            "A resistance standard, the only one of its design, has been checked monthly for half "
            "a year. Its value a year from now is wanted."
        ),
        _("How many such standards exist, and has anyone seen how one drifts late in life?"),
        _(
            "The standard is the only one of its design, so its own early drift is all that there "
            "is."
        ),
    ),
    "smooth-drift": Situation(
        "individual",
        _(
            "A prototype voltmeter has run for 500 h. All that is known of its drift beforehand "
            "is that it is smooth and monotonic. When will its error reach the limit?"
        ),
        _("Does knowing that the drift is smooth amount to statistics of it?"),
        _("The question is about one voltmeter, and smoothness is a general idea, not statistics."),
    ),
    "no-statistics": Situation(
        "individual",
        _(
            "An oscillator's frequency has been logged for a month. Its maker gives the greatest "
            "possible rate of ageing, but no statistics. Where will the frequency be in a year?"
        ),
        _("Does the greatest possible rate of ageing amount to statistics of the drift?"),
        _("The question is about one oscillator, and a bound on the rate is not statistics."),
    ),
    "own-design": Situation(
        "individual",
        _(
            "A laboratory has built a measuring bridge to a design of its own, and has recorded "
            "its error for three months. When will the bridge need adjusting?"
        ),
        _("Are there other bridges whose drift could tell anything about this one?"),
        _("The question is about one bridge, and there are no records but its own."),
    ),
    "new-type": Situation(
        "ensemble",
        _(
            "Thirty pressure gauges of a new type have been tested for three months, and none for "
            "longer. What share of such gauges will be within tolerance after a year?"
        ),
        _("Is the share that is wanted a property of one gauge? How long were the gauges watched?"),
        _("A share describes the whole type, and only the start of the gauges' drift is known."),
    ),
    "stays-normal": Situation(
        "ensemble",
        _(
            "The first 200 h of drift of fifty thermistors are on record, and its law is taken to "
            "stay normal. The mean and the variance at 2000 h are wanted."
        ),
        _("Do the mean and the variance describe one thermistor? Do the records reach 2000 h?"),
        _(
            "The mean and the variance describe the whole type, and the records cover only the "
            "start."
        ),
    ),
    "first-verifications": Situation(
        "ensemble",
        _(
            "A plant has the first two verifications of forty ammeters of a model that nobody has "
            "studied. It needs the distribution of their time to a metrological failure."
        ),
        _("Whose time to failure is wanted, and what is known of the model's later life?"),
        _(
            "The distribution is wanted for the whole model, and only the start of its drift is "
            "known."
        ),
    ),
    "warranty": Situation(
        "ensemble",
        _(
            "A maker has watched sixty scales of a new model for two months. What warranty period "
            "will nine in ten of the scales that it sells get through within tolerance?"
        ),
        _("Is the warranty set for particular scales? Has anyone seen this model grow old?"),
        _("A warranty is set for the whole model, and only two months of its drift are known."),
    ),
    "known-process": Situation(
        "posterior",
        _(
            "The mean and the correlation function of the drift of a type of reference diode are "
            "known for its whole life. One diode has been watched for 100 h. What is the "
            "distribution of its voltage at 5000 h?"
        ),
        _("Whose voltage is wanted, and for how long a time is the drift of the type known?"),
        _(
            "The question is about one diode, and the drift of its type is known for the whole "
            "life."
        ),
    ),
    "trained-rule": Situation(
        "posterior",
        _(
            "Two hundred sensors were tested to the end of their life. A new sensor of that type "
            "has worked for a week. How likely is this one to last a year?"
        ),
        _("Which sensor is the question about, and for how long were the others tested?"),
        _("The question is about one sensor, and others of its type were tested to the end."),
    ),
    "archive": Situation(
        "posterior",
        _(
            "An archive holds ten-year records of hundreds of standard cells, which are standards "
            "of voltage. One more such cell has had three verifications. When is it likely to "
            "leave its tolerance?"
        ),
        _("Which cell is the question about, and what does the archive add to its verifications?"),
        _(
            "The question is about one cell, and the archive gives the statistics of the whole "
            "life."
        ),
    ),
    "retired-meters": Situation(
        "posterior",
        _(
            "A utility keeps the verifications of thousands of meters of one model, from "
            "installation to scrapping. A customer's meter of that model has been verified twice. "
            "What is the chance that it passes the next verification?"
        ),
        _("Whose chance is wanted, and how much of the other meters' life is on record?"),
        _("The question is about one meter, and the records of its model cover the whole life."),
    ),
}
"""Variants store these names."""
