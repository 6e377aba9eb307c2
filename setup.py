"""Compiles the hot modules with mypyc. Where that fails, the package is plain Python."""

import os
import shlex
import subprocess
import sys
import sysconfig
from pathlib import Path

from mypyc.build import mypycify
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

SOURCE = Path("services/callmarket")
# Never a module that defines a msgspec struct: mypyc erases its types, and so its validation.
# Nor one that subclasses a class of plain Python's, such as CallmarketError: collection crashes.
COMPILED = [
    *(each for each in SOURCE.glob("matching/*.py") if not each.stem.startswith(("__", "snap"))),
    *(each for each in SOURCE.glob("marketdata/*.py") if each.stem not in ("__init__", "state")),
    *(
        SOURCE / "messages" / f"{name}.py"
        for name in ("decimals", "decoding", "proofing", "sequence", "ticks", "kinds")
    ),
    *(
        SOURCE / "projections" / f"{name}.py"
        for name in ("activity", "makers", "orders", "resting_quotes", "texts")
    ),
    *(SOURCE / "frontend" / f"{name}.py" for name in ("delay", "privacy", "public")),
    SOURCE / "gateway" / "product.py",
    *(
        SOURCE / "streams" / f"{name}.py"
        for name in ("records/senders", "sending/answers", "serving/packing")
    ),
    *(SOURCE / "surveillance" / f"{name}.py" for name in ("desk", "judge", "legs", "watch")),
    *(
        SOURCE / "fix" / package / f"{name}.py"
        for package, names in {
            "wire": "framing hiding message sealing shapes",
            "session": "header link machine outbox pulse",
            "trading": "business_rejects guard ids intake orders reporting reports terms",
        }.items()
        for name in names.split()
    ),
]
# Only its entry points are exported, so that its own calls are direct or inlined.
_DIRECT_CALLS = ("-fvisibility=hidden", "-fno-plt")
_SLOTS = "services/slots.h"


class AllOrNothing(build_ext):
    """The compiled modules share one library, so a part of them is of no use."""

    def build_extension(self, extension: Extension) -> None:
        if sys.platform == "linux":
            flags = [*_DIRECT_CALLS, "-include", _SLOTS]
            extension.extra_compile_args = [*extension.extra_compile_args, *flags]
            extension.depends = [*extension.depends, _SLOTS]
        super().build_extension(extension)

    def run(self) -> None:
        try:
            super().run()
        except (BaseError, CCompilerError) as error:
            print(f"callmarket stays plain Python, which is slower: {error}", file=sys.stderr)
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)
            for extension in self.extensions:
                Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)
            self.extensions = []


def has_compiler() -> bool:
    """With none, generating the C would only waste half a minute."""
    compiler = shlex.split(os.environ.get("CC") or sysconfig.get_config_var("CC") or "cc")
    try:
        return subprocess.run([*compiler, "--version"], capture_output=True).returncode == 0
    except OSError:
        return False


setup(
    ext_modules=[]
    if not has_compiler()
    else mypycify(
        ["--follow-imports=silent", *sorted(map(str, COMPILED))],
        opt_level=os.environ.get("MYPYC_OPT_LEVEL", "2"),
        debug_level="0",
        group_name="callmarket.compiled",
    ),
    cmdclass={"build_ext": AllOrNothing},
)
