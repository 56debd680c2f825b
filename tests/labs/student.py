"""The habits of an honest student, shared by every lab's solver. Nothing here uses the kit."""

import importlib
import math
import re

from django import forms

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−,", "0123456789--.")


def solver_module(lab):
    home = f"tests.{lab.package}" if lab.package.startswith("labs.") else lab.package
    return importlib.import_module(f"{home}.solver")


def solvers_of(lab):
    """The lab's solvers, by name: one for each right way through its steps."""
    return solver_module(lab).SOLVERS


def option_sets(lab):
    """Each other choice of each option that is a list or a tick, and the solver's ``OPTIONS``."""
    found = []
    for name, field in lab.options_form.base_fields.items():
        choices = [value for value, _label in getattr(field, "choices", ())]
        values = [True, False] if isinstance(field, forms.BooleanField) else choices
        if not isinstance(field, forms.MultipleChoiceField):
            found += [{name: value} for value in values if value != field.initial]
    found += getattr(solver_module(lab), "OPTIONS", [])
    return [chosen for chosen in found if _are_allowed(lab, chosen)]


def _are_allowed(lab, options):
    try:
        lab.draw_variant(lab.clean_options(options), 0)
    except (forms.ValidationError, ValueError):
        return False
    return True


def read(shown):
    """A number as the page prints it."""
    digits, power = re.fullmatch(r"(.*?)(?:·?10([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+))?", "".join(shown.split())).groups()
    return float(f"{digits or 1}e{power or 0}".translate(_SUPERSCRIPTS))


def four(value):
    return float(f"{value:.4g}")


def four_of_probability(p):
    """Four significant digits of p, and of 1 − p too."""
    return four(p) if p < 0.5 else round(1 - four(1 - p), 15)


def typed(value):
    return f"{value:.12g}".replace(".", ",")


def look_up(table, argument):
    """The nearest entry of a printed table: tenths down the side, hundredths across."""
    tenths, hundredths = divmod(math.floor(argument * 100 + 0.5), 10)
    row = next(row for row in table[1:] if round(read(row[0]) * 10) == tenths)
    return read(row[1 + hundredths])


def interpolate(table, argument):
    low = math.floor(argument * 100) / 100
    before, after = look_up(table, low), look_up(table, low + 0.01)
    return before + (after - before) * (argument - low) * 100


def real_labs():
    from relialab.courses.catalogue import all_labs

    return [lab for lab in all_labs().values() if not lab.package.startswith("tests.")]


def labs_with_help():
    """All of ours. An outside lab is held to the same rules once any step of it has hints."""
    from labs.kit import Step

    def has_hints(lab):
        return any(type(step).hints is not Step.hints for step in lab.steps)

    return [lab for lab in real_labs() if lab.package.startswith("labs.") or has_hints(lab)]


def labs_with_questions():
    """Those that prompt their conclusions by questions, and so claim to test understanding."""
    from labs.kit import Conclusions

    def asks(step):
        return isinstance(step, Conclusions) and type(step).questions is not Conclusions.questions

    return [lab for lab in real_labs() if any(map(asks, lab.steps))]
