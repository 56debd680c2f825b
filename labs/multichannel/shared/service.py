"""The system that serves requests, as its steps show it."""

from django.utils.translation import gettext as _

from labs.kit import Block, Cell, Number, Step, Table, Work
from labs.multichannel.shared.drawings import service_drawing
from labs.multichannel.variant import Service, Variant


class ServiceStep(Step[Variant]):
    def given(self, work: Work[Variant]) -> list[Block]:
        return _service_data(work.variant.service)


def _service_data(service: Service) -> list[Block]:
    devices: list[list[Cell]] = [
        [", ".join(names), Number(kind.failure_rate), Number(kind.repair_rate), Number(kind.share)]
        for names, kind in service.kinds.items()
    ]
    stream: list[list[Cell]] = [
        [_("Rate of requests ν, 1/h"), Number(service.stream.rate)],
        [_("Time of the stream t, h"), Number(service.stream.duration)],
        [_("Service time θ, h"), Number(service.stream.service_time)],
    ]
    caption = _(
        "Each device's failure rate λ and repair rate μ, and the share w of requests that need it"
    )
    return [
        service_drawing(service),
        Table("devices", caption, [_("Device"), _("λ, 1/h"), _("μ, 1/h"), "w"], devices),
        Table("stream", _("The stream of requests"), [_("Quantity"), _("Value")], stream),
    ]
