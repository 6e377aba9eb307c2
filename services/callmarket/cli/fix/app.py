"""The list of `callmarket fix`'s commands."""

import sys

from cyclopts import App

from callmarket.cli.fix.messages import messages
from callmarket.cli.fix.service import service
from callmarket.cli.fix.sessions import prune, reset, sessions
from callmarket.fix.wire.dictionary import as_xml

fix = App(name="fix", help_format="plaintext")
fix.default(service)
for each in (sessions, messages, reset, prune):
    fix.command(each)


@fix.command
def dictionary() -> None:
    """Print our data dictionary, in QuickFIX's XML."""
    sys.stdout.write(as_xml())
