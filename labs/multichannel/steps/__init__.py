"""The order of the lab, and what a variant must be like for its steps to be fair."""

from labs.kit import Step
from labs.multichannel.steps import (
    all_requests,
    dense_stream,
    downtime,
    history,
    one_request,
    simulation,
    streams,
    summary,
    units,
    unrepairable,
)
from labs.multichannel.variant import Variant, is_unlike_the_example

STEPS: tuple[Step[Variant], ...] = (
    unrepairable.Unrepairable(),
    units.Units(),
    history.OneHistory(),
    simulation.ManyHistories(),
    downtime.Downtime(),
    one_request.OneRequest(),
    all_requests.AllRequests(),
    streams.Streams(),
    dense_stream.DenseStream(),
    summary.Summary(),
)


def is_fit(variant: Variant) -> bool:
    parts = (all_requests, dense_stream, history, unrepairable)
    return is_unlike_the_example(variant) and all(part.is_fit(variant) for part in parts)
