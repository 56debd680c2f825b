"""From the system's many states to the effectiveness of three."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.effectiveness import chains, charts, content, drawings, keys, solutions
from labs.effectiveness.variant import Variant
from labs.kit import Block, ChoicesField, Field, Formula, Key, NumberField, Step, Text, Work
from labs.kit.units import COUNT, HOUR, PER_HOUR, PROBABILITY


class Merging(Step[Variant]):
    id = "merging"
    title = gettext_lazy("Merge the states")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.system_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A system has $m$ like first-rank blocks, which all feed one central block. It is "
            "**full** (0′) when nothing has failed. It is **partial** (1′) when some first-rank "
            "blocks have failed, but the central block works and so does a share $\\gamma$ or more "
            "of the $m$. Otherwise it has **failed** (2′).\n\n"
            "Find $k$, the most first-rank blocks that can be down in state 1′. Then find how many "
            "states $n$ are merged into 1′, if each set of failed blocks is a state of its own."
        )
        return [Text(text), Formula(r"n = C_m^1 + \ldots + C_m^k")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "tolerated": NumberField(_("Tolerated failed blocks k"), COUNT),
            "partial_states": NumberField(_("States n merged into 1′"), COUNT),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        variant = work.variant
        return {
            "tolerated": keys.tolerated(variant),
            "partial_states": keys.partial_states(variant),
        }

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*solutions.merging(work.variant)]


class _OnTheGraph(Step[Variant]):
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [drawings.counted_graph(work.variant), content.system_table(work.variant)]


class MarkovProperty(_OnTheGraph):
    id = "markov-property"
    title = gettext_lazy("Is the merged process still Markov?")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The blocks are alike, so the graph only counts the failed ones. Its states 1 to $k$ "
            "make up 1′. Find the rate $\\lambda^{*}$ from state $k$ to F: the failure of any "
            "working block, or of the central one, leads there.\n\n"
            "A merged process stays Markov if all the states of a group have the same total rate "
            "into each other group. Test your system, and systems A–D. In those, the partial "
            "states a and b are merged into 1′, and the failed states c and d into 2′. State 0 "
            "leads only to a; c and d lead only to 0, both at the same rate."
        )
        return [Text(text), content.chains_table(work.variant)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        systems = {keys.OWN: _("Your measuring system")} | {name: name for name in chains.NAMES}
        return {
            "last_rate": NumberField(_("Rate λ* from state k to F"), PER_HOUR),
            "markov": ChoicesField(_("Systems that stay Markov when merged"), systems),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"last_rate": keys.last_rate(work.variant), "markov": keys.markov(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "State 1 fails at the rate $\\lambda_2$, and state $k$ at the greater "
            "$\\lambda^{*}$. So the merged process is not Markov. It is semi-Markov, because every "
            "stay in 1′ starts in state 1."
        )
        return [
            content.verdicts_table(work.variant),
            solutions.last_rate(work.variant),
            Text(text),
            charts.memory(work.variant),
        ]


class Stays(_OnTheGraph):
    id = "stays"
    title = gettext_lazy("Mean stays and chances of jumps")

    def task(self, work: Work[Variant]) -> list[Block]:
        full = _(
            "A stay in 0′ ends with the first failure of any block, the central one included. Find "
            "its mean length $\\tau_0$, and the chance $p_{02}$ that it ends in 2′."
        )
        partial = _(
            "A stay in 1′ ends with a repair, with the central block's failure, or, with the "
            "chance $\\Omega$, after $k$ more first-rank blocks have failed. Find its mean length "
            "$\\tau_1$, and the chance $p_{12}$ that it ends in 2′."
        )
        return [
            Text(full),
            Text(partial),
            Formula(
                r"\Omega = \prod_{j=1}^{k} "
                r"\frac{(m - j) \lambda}{(m - j) \lambda + \lambda_2 + \mu_1}"
            ),
            Formula(
                r"\tau_1 = \frac{1 - \Omega}{\mu_1 + \lambda_2}, \quad "
                r"p_{12} = \Omega + \lambda_2 \tau_1"
            ),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "full_stay": NumberField(_("Mean stay τ₀ in the full state"), HOUR),
            "outright_failure": NumberField(_("Chance p₀₂ of a jump from 0′ to 2′"), PROBABILITY),
            "partial_stay": NumberField(_("Mean stay τ₁ in the partial state"), HOUR),
            "further_failure": NumberField(_("Chance p₁₂ of a jump from 1′ to 2′"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**keys.stays(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*solutions.stays(work.variant)]


class Effectiveness(Step[Variant]):
    id = "effectiveness"
    title = gettext_lazy("Stationary probabilities and effectiveness")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.system_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A cycle runs from one entry into 0′ to the next. On average it visits state $i$ "
            "$v_i$ times, and lasts $T$. Find the shares of time $\\pi_1$ and $\\pi_2$ that the "
            "system is partial and failed, and its effectiveness $W$."
        )
        return [
            Text(text),
            content.process_table(work.variant.process),
            Formula(r"v_0 = 1, \quad v_1 = p_{01}, \quad v_2 = p_{02} + p_{01} p_{12}"),
            Formula(
                r"T = v_0 \tau_0 + v_1 \tau_1 + v_2 \tau_2, \quad \pi_i = \frac{v_i \tau_i}{T}"
            ),
            Formula(r"W = \pi_0 + \alpha \pi_1 \quad = 1 - (1 - \alpha) \pi_1 - \pi_2"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "partial": NumberField(_("Probability π₁ of the partial state"), PROBABILITY),
            "failed": NumberField(_("Probability π₂ of the failed state"), PROBABILITY),
            "effectiveness": NumberField(_("Effectiveness W"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        process = work.variant.process
        return {
            "partial": keys.state_probability(process, 1),
            "failed": keys.state_probability(process, 2),
            "effectiveness": keys.effectiveness(work.variant),
        }

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*solutions.effectiveness(work.variant)]
