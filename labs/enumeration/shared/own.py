"""A teacher's own block diagram as the lab's system."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.forms import ValidationError
from django.utils.translation import gettext as _

from engine import network as engine
from engine.network import Network
from labs.kit import Table
from labs.kit.diagrams import SINK, SOURCE, BlockDiagramField, Names, network_of, with_ends

LONGEST_LIST = 16
_FEWEST, _MOST = 3, 7
_LEAST_FAILING = 1e-9
"""Much below it a key's 14 digits cannot hold 1 − R, by which an answer is judged."""


@dataclass(frozen=True)
class OwnDiagram:
    """The devices' names are letters and digits, and so are safe in any markup."""

    blocks: tuple[tuple[str, str, str], ...]
    description: str = ""

    @property
    def network(self) -> Network:
        return Network(SOURCE, SINK, self.blocks)


def network_in(model: Mapping[str, Any]) -> Network:
    return network_of(with_ends(model["blocks"], model["source"], model["sink"]))


def review(model: Mapping[str, Any]) -> None:
    network = network_in(model)
    devices = network.devices
    if not _FEWEST <= len(devices) <= _MOST:
        message = _(
            "For work by hand a diagram needs %(least)s to %(most)s devices, not %(count)s."
        )
        raise ValidationError(message % {"least": _FEWEST, "most": _MOST, "count": len(devices)})
    names = Names(devices)
    for name in devices:
        is_an_end = Names((SOURCE, SINK, "вход", "выход")).find(name)
        if not re.fullmatch(r"[^\W\d_][^\W_]{0,5}", name) or is_an_end or names.find(name) != name:
            message = _(
                "Rename “%(name)s”: a device needs a name of its own, of up to six letters and "
                "digits, that begins with a letter."
            )
            raise ValidationError(message % {"name": name})
        if not 0.01 <= model["devices"][name]["r"] <= 0.9999:
            raise ValidationError(_("Give “%(name)s” an r from 0.01 to 0.9999.") % {"name": name})
    field = BlockDiagramField("", names)
    field.clean(field.show(network.blocks))
    r = {name: model["devices"][name]["r"] for name in devices}
    if engine.unreliability(network, r) < _LEAST_FAILING:
        raise ValidationError(_("This system fails too seldom for work by hand. Lower some r."))
    working = engine.working_state_count(network)
    if min(working, 2 ** len(devices) - working) > LONGEST_LIST:
        message = _(
            "Students list the working states or the failed ones, and here both lists are longer "
            "than %(count)s. Take a device out."
        )
        raise ValidationError(message % {"count": LONGEST_LIST})


def condition(network: Network) -> Table:
    """By the minimal paths or the minimal cuts, whichever are fewer."""
    paths, cuts = engine.minimal_path_sets(network), engine.minimal_cut_sets(network)
    if len(paths) <= len(cuts):
        sets, heading = paths, _("The system works when every device of some row works")
    else:
        sets, heading = cuts, _("The system fails when every device of some row has failed")
    rows = sorted([", ".join(d for d in network.devices if d in found)] for found in sets)
    return Table("condition", _("The working condition"), [heading], rows)
