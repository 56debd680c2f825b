"""A teacher's own measurements: what the method needs of them, and each student's share."""

import numpy as np
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import threshold
from labs.kit import (
    Block,
    Cell,
    Number,
    Table,
    Text,
    is_number,
    significant,
)
from labs.kit.measurements import Measurements, in_row
from labs.screening.shared import charts, transistors
from labs.screening.shared.parts import Parts

MIN_PARTS, MIN_OF_A_CLASS = 40, 5
_KEPT_DIGITS = 10
_NAMED_ROWS = 10
_PATTERN_PARTS = 140


def parts_of(measurements: Measurements) -> Parts:
    """Digits past the tenth are dropped, so that the page can show every value in full."""
    rows = measurements.rows
    features = tuple(tuple(significant(x, _KEPT_DIGITS) for x in row[:-1]) for row in rows)
    return Parts(features, tuple(int(row[-1]) for row in rows))


def shuffled(parts: Parts, rng: np.random.Generator) -> Parts:
    """In random order, but so that every feature and the class vary among the first six parts."""
    order = rng.permutation(len(parts))
    table = np.column_stack([parts.features, parts.classes])[order]
    leading = sorted({0, *(table != table[0]).argmax(axis=0).tolist()})
    return parts.take([*order[leading], *np.delete(order, leading)])


def pattern() -> Measurements:
    parts = transistors.simulate(transistors.TYPICAL_LOT, _PATTERN_PARTS, np.random.default_rng(1))
    columns = (*(str(f.name) for f in transistors.FEATURES), pgettext("screening", "Class"))
    rows = tuple((*row, k) for row, k in zip(parts.features, parts.classes, strict=True))
    return Measurements(columns, rows, tuple(range(2, len(rows) + 2)))


def review(measurements: Measurements) -> list[Block]:
    _require_layout(measurements)
    _require_classes(measurements)
    parts, names = parts_of(measurements), measurements.columns[:-1]
    for feature, name in enumerate(names):
        if len(set(parts.column(feature))) == 1:
            message = _("“%(name)s” is the same for every part, so it can forecast nothing.")
            raise ValidationError(message % {"name": name})
    rows: list[list[Cell]] = [
        [name, *(Number(mean, 4) for mean in parts.class_means(feature))]
        for feature, name in enumerate(names)
    ]
    return [
        _prospects(parts),
        Table("means", _("The class means"), [_("Feature"), *charts.class_names()], rows),
        *(charts.histograms(parts, feature, name) for feature, name in enumerate(names)),
    ]


def _require_layout(measurements: Measurements) -> None:
    if is_number(measurements.columns[-1]):
        raise ValidationError(_("The table begins with numbers. Add a row of headings above them."))
    if not 2 <= (count := len(measurements.columns)) <= len(transistors.FEATURES) + 1:
        message = _("Columns found: %(count)s. Give one to four features, and then the class.")
        raise ValidationError(message % {"count": count})


def _require_classes(measurements: Measurements) -> None:
    classes = measurements.column(-1)
    message = _("The last column is the class: 1 (survived) or 2 (failed), not %(value)s.")
    faults = [
        in_row(line, message % {"value": Number(value, 15)})
        for line, value in zip(measurements.lines, classes, strict=True)
        if value not in (1, 2)
    ]
    if faults:
        raise ValidationError(faults[:_NAMED_ROWS])
    if len(set(classes)) == 1:
        message = _("Every part is of class %(kind)s. A rule can only be learnt from both classes.")
        raise ValidationError(message % {"kind": int(classes[0])})
    if len(classes) < MIN_PARTS:
        message = _(
            "Too few parts: %(count)s. At least %(least)s are needed, half to learn the rule from "
            "and half to try it on."
        )
        raise ValidationError(message % {"count": len(classes), "least": MIN_PARTS})
    rarer = min((1, 2), key=classes.count)
    if (count := classes.count(rarer)) < MIN_OF_A_CLASS:
        message = _("Too few parts of class %(kind)s: %(count)s. At least %(least)s are needed.")
        raise ValidationError(message % {"kind": rarer, "count": count, "least": MIN_OF_A_CLASS})


def _prospects(parts: Parts) -> Text:
    rule = threshold.train(parts.features, parts.classes, "centres")
    bands = threshold.examine(rule.function(rule.signals(parts.features)), parts.classes)
    best = threshold.most_accurate(bands)[0].tally
    text = _(
        "Parts of class 1: %(survivors)s; of class 2: %(failures)s. With thresholds midway between "
        "the class means, the best rule is right on %(right)s of them; always naming the larger "
        "class is right on %(guessed)s. Each student gets their own random split into training "
        "and new parts."
    )
    counts = {"survivors": best.survivors, "failures": best.failures}
    return Text(text % {**counts, "right": best.right, "guessed": max(counts.values())})
