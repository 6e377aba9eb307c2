"""The tables that the topics fill, and which parts of them 0.1.0 lacks."""

ADDED_BY_MIGRATION = 5
# They come last in their tables.
ADDED_COLUMNS = {"trades": ("trade_date", "buy_account", "sell_account"), "reviews": ("operator",)}
ADDED_TABLES = {
    "leg_prices": ("product", "trade", "seq", "leg", "instrument", "price", "quantity"),
    "sessions": ("product", "seq", "at", "trade_date", "mends_date", "first_trade", "last_review"),
    "listings": ("product", "seq", "at", "instrument", "expiry", "kind", "future", "strike"),
    "expiries": ("product", "seq", "at", "instrument", "delisted"),
    "combination_legs": ("product", "seq", "combination", "instrument", "ratio", "delta", "price"),
}
COLUMNS = {
    "trades": (
        *("product", "trade", "seq", "at", "instrument", "price", "quantity"),
        *("buyer", "buy_order", "seller", "sell_order"),
        *("via", "aggressor", "allocation", "triggers_conditional_orders"),
        *ADDED_COLUMNS["trades"],
    ),
    "futures_legs": ("product", "trade", "instrument", "price", "quantity"),
    "reviews": (
        *("product", "trade", "seq", "at", "type", "traded_price", "price"),
        *("value", "delta", "allowance", "bid", "offer", "lower", "upper"),
        *("decided_by", "participant", "reason"),
        *ADDED_COLUMNS["reviews"],
    ),
    "adjustments": ("product", "trade", "seq", "at", "traded_price", "price"),
    **ADDED_TABLES,
}
