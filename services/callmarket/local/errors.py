from callmarket.errors import CallmarketError


class LocalStackError(CallmarketError):
    """The local stack could not start, or one of its processes died."""
