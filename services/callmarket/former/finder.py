"""Importing a module by a name that it had in an earlier release."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

from callmarket.former.modules import GATHERED, MOVED

_PACKAGE = "callmarket."


class _FormerModules:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        former = name.removeprefix(_PACKAGE)
        if former != name and (former in MOVED or former in GATHERED):
            # importlib.abc.Loader would only add to every command's start.
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        former = module.__name__.removeprefix(_PACKAGE)
        if former in MOVED:
            # The very same module, so that patching one name patches both.
            sys.modules[module.__name__] = import_module(_PACKAGE + MOVED[former])
            return
        for name, place in GATHERED[former].items():
            home, _, present_name = place.partition(":")
            setattr(module, name, getattr(import_module(_PACKAGE + home), present_name))


def install() -> None:
    # First, so that a file left behind by an earlier installation is not found instead.
    sys.meta_path.insert(0, _FormerModules())
