"""The decision, by tests of fit, whether the simulated output follows the normal law."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Cell,
    Checkpoint,
    ChoiceField,
    Derivation,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.units import COUNT
from labs.tolerance.causes import ToleranceCause
from labs.tolerance.steps.decision_measures import STEP, Measures
from labs.tolerance.steps.decision_tests import chi_square_critical, fit_tests
from labs.tolerance.steps.monte_carlo import Histogram, MonteCarlo, statistics_table
from labs.tolerance.variant import Variant


class Decision(Step[Variant]):
    """Version 1 gives the measures ready, and asks only for the three decisions."""

    id = STEP
    title = gettext_lazy("Is the output normal?")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        if work.version == 1:
            return [statistics_table(MonteCarlo().result(work), Histogram().bins(work))]
        return []

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Decide by each test whether the output follows the normal law. A test rejects the law "
            "if its measure exceeds the critical value. Pearson's degrees of freedom are the bins "
            "after merging, less one, less the two fitted parameters. Kolmogorov's textbook value "
            "supposes a law known in advance, and the corrected one allows for the fitting."
        )
        merged, name = Measures(work).merged, _("χ², degrees of freedom: %(count)s")
        rows: list[list[Cell]] = [
            [name % {"count": freedom}, chi_square_critical(freedom)]
            for freedom in range(max(merged - 4, 1), merged + 1)
        ]
        _pearson, *others = fit_tests(work).values()
        rows += [[test.name, test.critical] for test in others]
        caption = _("Critical values at the 5 % level")
        deciding: list[Block] = [
            Text(text),
            Table("critical", caption, [_("Test"), _("Value")], rows),
        ]
        if work.version == 1:
            return deciding
        measuring = _(
            "Find both measures of disagreement. For Pearson's $\\chi^2$, work out the terms $u_j$ "
            "of the two bins in the table, and add the sum $U$ of all the others. Kolmogorov's "
            "measure is $\\sqrt{N} D$, where $N$ is the number of trials."
        )
        term = Formula(r"u_j = \frac{(O_j - E_j)^2}{E_j}")
        return [Text(measuring), term, *Measures(work).tables(), *deciding]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        choices = {"accept": _("Accept the normal law"), "reject": _("Reject the normal law")}
        decisions: dict[str, Field] = {
            name: ChoiceField(test.name, choices) for name, test in fit_tests(work).items()
        }
        if work.version == 1:
            return decisions
        return {
            "chi-square": NumberField(_("Pearson's χ²")),
            "freedom": NumberField(_("Degrees of freedom ν"), COUNT),
            "pearson": decisions.pop("pearson"),
            "distance": NumberField(_("Kolmogorov's √N·D")),
            **decisions,
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        (pearson, textbook, corrected), measures = fit_tests(work).values(), Measures(work)
        wrong_rows = {c: chi_square_critical(n) for c, n in measures.wrong_freedoms().items()}
        decisions: dict[str, Key] = {
            "pearson": pearson.key(wrong_rows),
            "kolmogorov": textbook.key({ToleranceCause.OTHER_CRITICAL_VALUE: corrected.critical}),
            "corrected": corrected.key({ToleranceCause.OTHER_CRITICAL_VALUE: textbook.critical}),
        }
        return decisions if work.version == 1 else measures.keys() | decisions

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        return {
            name: Derivation([(STEP, "chi-square" if name == "pearson" else "distance")], t.key_at)
            for name, t in fit_tests(work).items()
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Even a truly normal sample strays a little from its law. The critical value is the "
            "disagreement that chance alone exceeds in only 5 samples out of 100. Anything larger "
            "is taken as evidence against the law."
        )
        terms = _(
            "Begin with Pearson's terms. Square the difference of the two counts, and divide by "
            "the expected one."
        )
        rows = _(
            "Pearson's measure is compared with the row for its degrees of freedom. Kolmogorov's "
            "is compared twice, with each of the last two rows of the table."
        )
        measures = Measures(work)
        begun = Hint(terms, [one.term.begun() for one in measures.by_hand])
        return [
            Hint(idea, theory="fit"),
            *([] if work.version == 1 else [begun]),
            Hint(rows, [measures.freedom().begun()]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        return _first_checkpoints(work) if work.version == 1 else Measures(work).checkpoints()

    def solution(self, work: Work[Variant]) -> list[Block]:
        measures = Measures(work)
        pearson, *others = (Text(test.in_words()) for test in fit_tests(work).values())
        terms = [] if work.version == 1 else measures.pearson()
        return [*terms, measures.freedom(), pearson, measures.kolmogorov(), *others]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        rows: list[list[Cell]] = [
            [test.name, test.measure, Number(test.p_value, 2)] for test in fit_tests(work).values()
        ]
        caption = _("The probability p that chance alone gives such a measure or a larger one")
        return [*self.solution(work), Table("tests", caption, [_("Test"), _("Measure"), "p"], rows)]


def _first_checkpoints(work: Work[Variant]) -> dict[str, Checkpoint]:
    """For version 1, in which the degrees of freedom are not an answer."""
    measures, critical = Measures(work), fit_tests(work)["pearson"].critical
    wrong = measures.wrong_freedoms()
    return {
        "freedom": Checkpoint(measures.freedom(), wrong),
        "critical": Checkpoint(
            Quantity(r"\chi^2_{0.05}", _("Pearson's critical value"), critical),
            {cause: float(chi_square_critical(n).rounded) for cause, n in wrong.items()},
        ),
    }
