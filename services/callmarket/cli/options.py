"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

InputFile = Annotated[
    Path, Parameter(allow_leading_hyphen=True, help="A command file, or - for standard input.")
]
AsJson = Annotated[
    bool, Parameter(name="--json", negative="", help="Print JSON Lines on a terminal too.")
]
