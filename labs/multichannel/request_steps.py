"""The steps on the system that serves requests."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.kit import (
    AnyAnswer,
    Block,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    RunSizeField,
    RunStep,
    Step,
    Text,
    Work,
    probability,
)
from labs.kit.units import PROBABILITY
from labs.multichannel import keys, request_content, runs
from labs.multichannel.variant import Variant


class _OnTheService(Step[Variant]):
    def given(self, work: Work[Variant]) -> list[Block]:
        return request_content.service_data(work.variant.service)


class OneRequest(_OnTheService):
    id = "one-request"
    title = gettext_lazy("The chance of serving one request")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Now take another system, in which every device can be repaired. A request has two "
            "features, X and Y, and takes one channel of each, with the chance $w$. It also needs "
            "both analysers U, the processor O and every output device V. Each must work when the "
            "request comes, and last through the time $\\theta$. Find the chance $p_X$ that "
            "feature X gets through its channel, and the chance $p$ that the request is served. "
            "Keep six decimal places."
        )
        return [
            Text(text),
            Formula(r"p_i = \frac{\mu_i}{\lambda_i + \mu_i}\, e^{-\lambda_i \theta}"),
            Formula(r"p_X = w_{X1}\, p_{X1} + w_{X2}\, p_{X2}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "feature": NumberField(_("Chance that feature X gets through"), PROBABILITY),
            "request": NumberField(_("Chance p that one request is served"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        service = work.variant.service
        return {"feature": keys.feature_x(service), "request": keys.one_request(service)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        service = work.variant.service
        first, second = (Number(channel.share).tex for channel in service.x_channels)
        feature = probability(float(keys.feature_x(service).value)).tex
        whole = probability(keys.shown_one_request(service)).tex
        return [
            request_content.chances_table(service),
            Formula(rf"p_X = {first}\, p_{{X1}} + {second}\, p_{{X2}} \quad = {feature}"),
            Formula(rf"p = p_X\, p_Y\, p_U^2\, p_O\, p_V^{service.outlets} \quad = {whole}"),
        ]


class AllRequests(_OnTheService):
    id = "all-requests"
    title = gettext_lazy("The chance of serving all requests")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Requests come as a Poisson stream, so $N$ of them come within $t$ with the chance "
            "$P_N$. Find the chance that none comes. Then find the chance $P(t)$ that no request "
            "is lost, taking each to be served independently. Think which $N$ belong in the sum, "
            "and fold it into one exponential."
        )
        return [
            Text(text),
            request_content.one_request_table(work.variant.service),
            Formula(r"P_N = \frac{\left(\nu t\right)^N}{N!}\, e^{-\nu t}"),
            Formula(r"P(t) = \sum_N P_N\, p^N, \quad \sum_{N=0}^{\infty} \frac{x^N}{N!} = e^x"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "none": NumberField(_("Chance that no request comes"), PROBABILITY),
            "all": NumberField(_("Chance P(t) that no request is lost"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        service = work.variant.service
        return {"none": keys.no_requests(service), "all": keys.all_requests(service)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        service = work.variant.service
        count = Number(service.stream.mean_count).tex
        loss = Number(1 - keys.shown_one_request(service), 4).tex
        none = probability(float(keys.no_requests(service).value)).tex
        every = probability(float(keys.all_requests(service).value)).tex
        return [
            Formula(rf"P_0 = e^{{-\nu t}} = e^{{-{count}}} = {none}"),
            Formula(rf"P(t) = e^{{-\nu t (1 - p)}} \quad = e^{{-{count} \cdot {loss}}} = {every}"),
        ]


class Streams(_OnTheService, RunStep[Variant, runs.Trials]):
    id = "streams"
    title = gettext_lazy("Simulate streams of requests")
    result_type = runs.Trials

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform draws the devices' failures and repairs and the requests, and counts "
            "the histories that lose no request. It does so for your stream and for denser ones, "
            "where one outage can lose several requests."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"histories": RunSizeField(_("Number of histories"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"histories": AnyAnswer("1000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> runs.Trials:
        histories = int(work.answers[self.id]["histories"])
        return runs.simulate_streams(work.variant.service, histories, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        service, found = work.variant.service, self.result(work)
        return [
            request_content.trials_table(service, found),
            request_content.trials_chart(service, found),
        ]
