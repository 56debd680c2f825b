"""From the training sample to the link equation."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.imitation import bench, charts, content, keys, samples
from labs.imitation.fields import PointsField, points_of
from labs.imitation.link import Link
from labs.imitation.samples import Training
from labs.imitation.stresses import TIME, Argument
from labs.imitation.variant import Variant
from labs.kit import AnyAnswer, Block, Field, Formula, Key, NumberField, RunStep, Step, Text, Work


class TrainingRun(RunStep[Variant, Training]):
    id = "training"
    title = gettext_lazy("Measuring the training sample")
    result_type = Training

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.brief(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The saturation voltage $U$ of each transistor is measured first under a stress, and "
            "then during a life test. Choose five to seven levels of the stress, and five to "
            "seven times. You will forecast for 5000 to 20 000 h, and a model is surest between "
            "its own points, so spread them out. The sample is measured only once."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {name: PointsField(argument) for name, argument in _arguments(work).items()}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {
            name: AnyAnswer([[str(point)] for point in argument.example])
            for name, argument in _arguments(work).items()
        }

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Training:
        levels, times = (points_of(work.answers[self.id][name]) for name in _arguments(work))
        training = samples.train(work.variant, levels, times, seed)
        progress(1)
        return training

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return content.means(self.result(work), work.variant)


def _arguments(work: Work[Variant]) -> dict[str, Argument]:
    return {"levels": work.variant.stress, "times": TIME}


class Models(Step[Variant]):
    id = "models"
    title = gettext_lazy("A model for each curve")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Six families of curves $\\varphi$ are fitted to your points by least squares, and "
            "ranked by the sum $S$ of squared deviations. Choose one for each curve: the charts "
            "follow your choice, and trying costs nothing. The rest of the lab uses the pair that "
            "you save. Where two sums are close, the simpler model is the safer one."
        )
        return [
            Text(text),
            Formula(r"S = \sum_j \left(U_j - \varphi(x_j)\right)^2"),
            *content.rankings(TrainingRun().result(work), work.variant),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"changes": bench.field(TrainingRun().result(work), work.variant)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"changes": bench.key(TrainingRun().result(work), work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        link, variant = link_of(work), work.variant
        pictures = charts.models(TrainingRun().result(work), link, variant)
        return [*pictures, content.chosen_models(link, variant)]


def link_of(work: Work[Variant]) -> Link:
    changes = work.answers[Models.id]["changes"]
    return bench.chosen(TrainingRun().result(work), work.variant, changes)


class Level(Step[Variant]):
    id = "level"
    title = gettext_lazy("The level that imitates a time")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.chosen_models(link_of(work), work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        stress = work.variant.stress
        text = _(
            "A level imitates a time when both give the same voltage. Set your two models equal, "
            "and solve for $%(symbol)s$ at $t$ = %(time)s. Take the coefficients just as they are "
            "shown, and keep four significant digits or more."
        )
        return [
            Text(text % {"symbol": stress.symbol, "time": TIME.show(work.variant.asked_time)}),
            *content.model_formulas(link_of(work), work.variant),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        stress, time = work.variant.stress, TIME.show(work.variant.asked_time)
        label = _("%(stress)s that imitates %(time)s") % {"stress": stress.name, "time": time}
        return {"level": NumberField(label, stress.unit)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"level": keys.level(link_of(work), work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        link = link_of(work)
        return [
            Text(_("The link equation, which gives the imitating level for any time:")),
            content.link_equation(link, work.variant),
            content.levels(link, work.variant),
        ]
