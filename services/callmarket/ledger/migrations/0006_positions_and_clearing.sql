CREATE VIEW catching_up AS
SELECT topic, partition, greatest(next_offset, rebuild_to) - complete_to AS offsets_left
FROM offsets WHERE complete_to < greatest(next_offset, rebuild_to);
COMMENT ON VIEW catching_up IS 'Empty, unless an upgrade or a rebuild has yet to fill the tables.';

-- Stable, so that Postgres calls it once before anything else, even if no row would match.
CREATE FUNCTION is_complete(offsets_left numeric) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF offsets_left > 0 THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = format(
            'the ledger is incomplete after an upgrade or a rebuild, with %s offsets left to read:'
            ' keep this release''s ledger running, and try again', offsets_left
        );
    END IF;
    RETURN true;
END
$$;

CREATE VIEW contracts AS
SELECT
    listings.*,
    (
        SELECT count(*) FROM listings AS earlier
        WHERE (earlier.product, earlier.instrument) = (listings.product, listings.instrument)
            AND earlier.seq <= listings.seq
    ) AS listing,
    coalesce((
        SELECT CASE WHEN delisted THEN 'delisted' ELSE 'expired' END FROM expiries
        WHERE (expiries.product, expiries.instrument) = (listings.product, listings.instrument)
            AND expiries.seq > listings.seq
        ORDER BY expiries.seq LIMIT 1
    ), 'listed') AS status
FROM listings;
COMMENT ON VIEW contracts IS 'Each listing, numbered within its symbol, with what has become of it.';

-- Here and in cleared_legs, each leg looks its listing up by the index. Given a join on a range of
-- seq, Postgres may try every listing against every trade.
CREATE VIEW positions AS
WITH legs AS NOT MATERIALIZED (
    SELECT trades.product, trade, trades.seq, buyer, buy_account, seller, sell_account,
        coalesce(options.instrument, trades.instrument) AS instrument,
        quantity * coalesce(ratio, 1) AS quantity
    FROM trades
    LEFT JOIN combination_legs AS options
        ON (options.product, combination) = (trades.product, trades.instrument) AND ratio IS NOT NULL
    UNION ALL
    SELECT product, trade, seq, buyer, buy_account, seller, sell_account,
        futures_legs.instrument, futures_legs.quantity
    FROM trades JOIN futures_legs USING (product, trade)
), held AS (
    SELECT product, side.participant, side.account, instrument,
        (
            SELECT max(seq) FROM listings
            WHERE (listings.product, listings.instrument) = (legs.product, legs.instrument)
                AND listings.seq < legs.seq
        ) AS listed_at,
        sum(side.quantity)::bigint AS quantity
    FROM legs
    CROSS JOIN LATERAL (
        VALUES (buyer, buy_account, quantity), (seller, sell_account, -quantity)
    ) AS side (participant, account, quantity)
    WHERE NOT EXISTS (
        SELECT FROM reviews
        WHERE (reviews.product, reviews.trade) = (legs.product, legs.trade) AND type = 'trade_cancelled'
    )
    GROUP BY product, side.participant, side.account, instrument, listed_at
)
SELECT held.product, participant, account, held.instrument, listing, kind, strike, expiry, status, quantity
FROM held
CROSS JOIN LATERAL (
    SELECT * FROM contracts
    WHERE (product, instrument, seq) = (held.product, held.instrument, listed_at) LIMIT 1
) AS contract
-- Only the latest opening counts, so that mending a mistyped date brings positions back.
CROSS JOIN LATERAL (
    SELECT seq, trade_date FROM sessions WHERE product = held.product ORDER BY seq DESC LIMIT 1
) AS latest
WHERE is_complete((SELECT sum(offsets_left) FROM catching_up))
    AND quantity <> 0 AND (expiry >= latest.trade_date OR listed_at > latest.seq);
COMMENT ON VIEW positions IS 'Contracts bought less those sold, by leg, in each listing until its expiry.';

CREATE VIEW trade_dates AS
SELECT product, trade_date, first_trade, next_trade, final
FROM (
    SELECT product, trade_date, min(first_trade) AS first_trade,
        CASE WHEN every(next_trade IS NOT NULL) THEN max(next_trade) END AS next_trade,
        every(trade_date < latest_date AND reviews_due <= coalesce((
            SELECT max((last_seqs ->> product)::bigint) FROM offsets WHERE topic = 'reviews'
        ), 0)) AS final
    FROM (
        SELECT product, trade_date, first_trade,
            lead(first_trade) OVER in_order AS next_trade,
            lead(last_review) OVER in_order AS reviews_due,
            first_value(trade_date) OVER (PARTITION BY product ORDER BY seq DESC) AS latest_date
        FROM sessions
        WINDOW in_order AS (PARTITION BY product ORDER BY seq)
    ) AS each_session
    GROUP BY product, trade_date
) AS dates
WHERE is_complete((SELECT sum(offsets_left) FROM catching_up));
COMMENT ON VIEW trade_dates IS 'Each date that has had a session, and whether its verdicts are final.';

CREATE VIEW cleared_legs AS
SELECT
    trades.product, trade_date, trades.trade, trades.at,
    leg.instrument, listing, kind, strike, expiry,
    abs(leg.quantity) AS quantity,
    leg.price,
    CASE WHEN leg.quantity > 0 THEN trades.buyer ELSE trades.seller END AS buyer,
    CASE WHEN leg.quantity > 0 THEN buy_account ELSE sell_account END AS buy_account,
    CASE WHEN leg.quantity > 0 THEN trades.seller ELSE trades.buyer END AS seller,
    CASE WHEN leg.quantity > 0 THEN sell_account ELSE buy_account END AS sell_account,
    nullif(trades.instrument, leg.instrument) AS combination,
    CASE WHEN trades.instrument <> leg.instrument THEN trades.quantity END AS lots,
    CASE WHEN trades.instrument <> leg.instrument THEN coalesce(verdict.price, trades.price) END AS premium,
    coalesce(substr(verdict.type, length('trade_') + 1), 'pending') AS status,
    CASE WHEN leg.price IS NULL AND verdict.type IS NOT NULL THEN 'no_leg_prices' END AS remark
FROM trades
LEFT JOIN LATERAL (
    SELECT seq, type, price FROM reviews
    WHERE (reviews.product, reviews.trade) = (trades.product, trades.trade)
        AND type NOT IN ('trade_reported', 'review_refused')
    ORDER BY seq DESC LIMIT 1
) AS verdict ON true
CROSS JOIN LATERAL (
    SELECT trades.instrument, trades.quantity, coalesce(verdict.price, trades.price)
    WHERE strpos(trades.instrument, ':') = 0
    UNION ALL
    SELECT options.instrument, coalesce(priced.quantity, trades.quantity * ratio), priced.price
    FROM combination_legs AS options
    LEFT JOIN leg_prices AS priced ON (priced.product, priced.trade, priced.seq, priced.instrument)
        = (trades.product, trades.trade, verdict.seq, options.instrument)
    WHERE strpos(trades.instrument, ':') > 0 AND ratio IS NOT NULL
        AND (options.product, combination) = (trades.product, trades.instrument COLLATE "C")
    UNION ALL
    SELECT instrument, quantity, price FROM futures_legs
    WHERE strpos(trades.instrument, ':') > 0 AND quantity <> 0
        AND (futures_legs.product, futures_legs.trade) = (trades.product, trades.trade)
) AS leg (instrument, quantity, price)
CROSS JOIN LATERAL (
    SELECT listing, kind, strike, expiry FROM contracts
    WHERE (product, instrument) = (trades.product, leg.instrument COLLATE "C") AND seq < trades.seq
    ORDER BY seq DESC LIMIT 1
) AS contract
WHERE is_complete((SELECT sum(offsets_left) FROM catching_up))
    AND verdict.type IS DISTINCT FROM 'trade_cancelled';
COMMENT ON VIEW cleared_legs IS 'Each leg of each trade that stands, with its own buyer and seller, at the price in force.';
