"""How the naive model refuses a command."""


class Refused(Exception):
    pass


def need(condition, reason):
    if not condition:
        raise Refused(reason)
