"""Keeps importable the modules of release 0.1.0 that have moved, since settings may name them."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

NEW_NAMES = {
    "relialab.assets": "relialab.web.assets",
    "relialab.catalogue": "relialab.courses.catalogue",
    "relialab.datafolder": "relialab.hosting.datafolder",
    "relialab.demo": "relialab.hosting.demo",
    "relialab.errors": "relialab.refusing.errors",
    "relialab.forms": "relialab.intake.forms",
    "relialab.links": "relialab.web.links",
    "relialab.middleware": "relialab.web.middleware",
    "relialab.pages": "relialab.refusing.notices",
    "relialab.preparing": "relialab.hosting.preparing",
    "relialab.refusals": "relialab.refusing.replies",
    "relialab.serializers": "relialab.intake.serializers",
    "relialab.sheets": "relialab.intake.tables",
    "relialab.text": "relialab.intake.text",
    "relialab.views": "relialab.web.views",
    "relialab.warming": "relialab.hosting.warming",
}


class OldNames(MetaPathFinder, Loader):
    """An old name gives the very module that the new one does, and loads nothing until used."""

    def find_spec(self, name: str, *args: Any, **kwargs: Any) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in NEW_NAMES else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(NEW_NAMES[module.__name__])
