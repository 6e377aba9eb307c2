CREATE VIEW trade_prices AS
SELECT
    trades.product,
    trades.trade,
    trades.at,
    trades.instrument,
    trades.quantity,
    trades.buyer,
    trades.seller,
    trades.price AS traded_price,
    CASE WHEN latest.type IS DISTINCT FROM 'trade_cancelled'
        THEN coalesce(latest.price, trades.price)
    END AS price,
    coalesce(substr(latest.type, length('trade_') + 1), 'pending') AS status
FROM trades
LEFT JOIN LATERAL (
    SELECT type, price
    FROM reviews
    WHERE (reviews.product, reviews.trade) = (trades.product, trades.trade)
        AND type NOT IN ('trade_reported', 'review_refused')
    ORDER BY seq DESC
    LIMIT 1
) AS latest ON true;
COMMENT ON VIEW trade_prices IS 'Each trade with the price now in force, which is null once it is cancelled.';

CREATE VIEW self_trades AS
SELECT * FROM trades WHERE via = 'book' AND buyer = seller;
COMMENT ON VIEW self_trades IS 'Book trades whose buyer is also the seller. A cross with itself is not one.';
