"""The settings in `options`, which a pooler does not pass on to the server."""

import re

from callmarket.ledger.addresses.parameters import Parameters
from callmarket.ledger.addresses.syntax import unescaped

_SETTING = re.compile(r"\s*(?:-c\s*|--)([\w.-]+)=((?:\\.|[^\\\s])*)\s*")


def settings_in_options(parameters: Parameters) -> dict[str, str]:
    options = parameters["options"]
    # A word that is no switch, such as `endpoint=x`, is meant for the pooler itself.
    if any(word.startswith("-") for word in _SETTING.sub(" ", options).split()):
        raise parameters.refusal("options", "may hold only `-c name=value` behind a pooler")
    return {
        name.replace("-", "_").lower(): unescaped(value)
        for name, value in _SETTING.findall(options)
    }
