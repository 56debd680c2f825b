"""The device whose elements follow three different laws."""

from django.utils.translation import gettext as _

from labs.kit import Block, Quantity, Step, Work
from labs.lifetime.shared.devices import device_given
from labs.lifetime.variant import Variant


class MixedDeviceStep(Step[Variant]):
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return device_given(work.variant, work.variant.mixed)


def weibull_parameters(variant: Variant) -> tuple[Quantity, Quantity]:
    law = variant.mixed[1]
    return (
        Quantity(r"\rho", _("the scale parameter of the Weibull law"), law.rho),
        Quantity(r"\beta", _("the shape parameter of the Weibull law"), law.beta),
    )
