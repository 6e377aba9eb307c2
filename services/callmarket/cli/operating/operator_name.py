"""The name that an operator's command leaves in the log."""

import getpass
from typing import Annotated

from cyclopts import Parameter

from callmarket.messages.values import is_name

Operator = Annotated[
    str | None, Parameter(help="Your name, for the log. Otherwise your login name.")
]


def name_of(operator: str | None) -> str | None:
    if operator is not None:
        return operator
    try:
        name = getpass.getuser()
    # A container's user may have no name. Python 3.13 changed the error.
    except (KeyError, OSError):
        return None
    return name if is_name(name) else None
