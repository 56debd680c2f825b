"""The lab's steps."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.kit import (
    Block,
    Conclusions,
    Field,
    Formula,
    Key,
    NumberField,
    RunStep,
    Step,
    Text,
    Work,
    probability,
)
from labs.kit.units import COUNT, PROBABILITY
from labs.two_mode import bridge, content, drawings, keys, solutions
from labs.two_mode.variant import Variant


def _probabilities(**labels: str) -> dict[str, Field]:
    return {name: NumberField(label, PROBABILITY) for name, label in labels.items()}


class _Pair(Step[Variant]):
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [drawings.bridge(), content.blocks_table(work.variant)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return _probabilities(
            reliability=_("Reliability R of the pair"),
            false_signal=_("Probability F of a false signal"),
        )


class SeriesPair(_Pair):
    id = "series"
    title = gettext_lazy("A pair in series")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A block is good with probability $r$. After a passive failure (probability $s$) it is "
            "silent, and after an active one (probability $f$) it gives a false signal, whatever "
            "comes in. A good block passes on any signal, true or false. Take blocks 1 and 3 "
            "alone, and find the probabilities of a true signal and of a false one at their output."
        )
        formula = Formula(r"s = (1 - r)\,\alpha, \quad f = (1 - r)(1 - \alpha)")
        return [Text(text), formula, drawings.series_pair()]

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return keys.series_pair(work.variant)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return solutions.series_pair(work.variant)


class ParallelPair(_Pair):
    id = "parallel"
    title = gettext_lazy("A pair in parallel")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Now take blocks 1 and 2 alone, with their outputs joined. The common output is false "
            "if either block gives a false signal, and silent if both are silent. Otherwise the "
            "pair works."
        )
        return [Text(text), drawings.parallel_pair()]

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return keys.parallel_pair(work.variant)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return solutions.parallel_pair(work.variant)


class Channels(Step[Variant]):
    id = "channels"
    title = gettext_lazy("The best number of channels")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.channel_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "In another system, $n$ like channels work in parallel. Each one added makes silence "
            "rarer and a false signal likelier. Extend the rule for a parallel pair to $n$ "
            "channels, and find the $n$ with the highest reliability. Count all the channels, the "
            "main one too."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "count": NumberField(_("The best number n of channels"), COUNT),
            "reliability": NumberField(_("Reliability R with that many channels"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return keys.channels(work.variant)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return solutions.channels(work.variant)


class _OnTheBridge(Step[Variant]):
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [drawings.bridge(), content.chances_table(work.variant)]


class Conditioning(_OnTheBridge):
    id = "conditioning"
    title = gettext_lazy("The bridge by the states of its link")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A good link joins $u$ and $v$ both ways, a silent one is a break, and an active one "
            "puts a false signal on both $u$ and $v$. In each of these cases the bridge falls into "
            "series and parallel pairs. Find its reliability in the first two, decide what it is "
            "in the third, and weigh the three by the link's probabilities."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return _probabilities(
            good_link=_("Reliability R₁ if the link is good"),
            silent_link=_("Reliability R₀ if the link is silent"),
            reliability=_("Reliability R of the bridge"),
        )

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return keys.conditioning(work.variant)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return solutions.conditioning(work.variant)


class DeltaToStar(_OnTheBridge):
    id = "star"
    title = gettext_lazy("From the delta to a star")

    def task(self, work: Work[Variant]) -> list[Block]:
        delta = _(
            "Blocks 3, 4 and 5 form a delta. Find the probability $P_{uv}$ that none of them has "
            "failed actively and signals from both $u$ and $v$ can reach the output. Likewise find "
            "$P_u$, when only a signal from $u$ can, and $P_v$, when only one from $v$ can."
        )
        star = _("A star whose arms X and Y fail only passively behaves in the same way if")
        return [
            Text(delta),
            drawings.delta(),
            Text(star),
            Formula(r"s_X = \frac{P_v}{P_{uv} + P_v}, \quad s_Y = \frac{P_u}{P_{uv} + P_u}"),
            Formula(r"r_Z = \frac{(P_{uv} + P_u)(P_{uv} + P_v)}{P_{uv}}"),
            drawings.star(),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return _probabilities(
            both_inputs=_("Probability that both u and v get through, with no false signal"),
            upper_arm=_("Probability s that arm X is silent"),
            lower_arm=_("Probability s that arm Y is silent"),
            stem=_("Reliability r of stem Z"),
        )

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return keys.star(work.variant)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [drawings.delta(), drawings.star(), *solutions.star(work.variant)]


class BridgeByStar(Step[Variant]):
    id = "star-bridge"
    title = gettext_lazy("The bridge by the star")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.chances_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "With the star in the delta's place, only series and parallel pairs remain. Merge "
            "them, from the input to the output, and find how the bridge's failures divide into "
            "silence and a false signal."
        )
        return [Text(text), drawings.bridge_with_star(), content.star_table(work.variant)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return _probabilities(
            no_signal=_("Probability S of no signal"),
            false_signal=_("Probability F of a false signal"),
        )

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return keys.star_bridge(work.variant)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [drawings.bridge_with_star(), *solutions.star_bridge(work.variant)]


class AllStates(RunStep[Variant, bridge.Census]):
    id = "all-states"
    title = gettext_lazy("All the states of the bridge")
    result_type = bridge.Census

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Five blocks with three states each give $3^5 = 243$ states. The platform traces the "
            "signals in every one and adds up the probabilities, which checks both hand methods."
        )
        return [Text(text)]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> bridge.Census:
        census = bridge.by_all_states(work.variant.modes)
        progress(1)
        return census

    def outcome(self, work: Work[Variant]) -> list[Block]:
        census = self.result(work)
        totals = census.totals
        r, s, f = map(probability, (totals.reliability, totals.no_signal, totals.false_signal))
        return [
            content.counts_table(census),
            Formula(rf"R = {r.tex}, \quad S = {s.tex}, \quad F = {f.tex}"),
            content.methods_table(work.variant, census),
            Text(
                _("The star is exact here, because signals leave u and v only through the delta.")
            ),
            content.failures_table(census),
            content.link_chart(work.variant),
        ]


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Which kind of failure limits your bridge? Does its link pay? How far out is a calculation "
        "that takes all failures as passive? Why has the number of channels a best value?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        return [content.summary_table(work.variant)]


STEPS: tuple[Step[Variant], ...] = (
    SeriesPair(),
    ParallelPair(),
    Channels(),
    Conditioning(),
    DeltaToStar(),
    BridgeByStar(),
    AllStates(),
    Summary(),
)
