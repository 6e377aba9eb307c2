-- `positions` reads balances that the ledger carries forward, and only the trades since. It is exact
-- wherever the carrying has got to, so no table is scanned here, and any ledger may add the rows.

CREATE TABLE balances (
    product text COLLATE "C" NOT NULL,
    listed_at bigint NOT NULL,
    participant text NOT NULL,
    account text NOT NULL,
    expiry date NOT NULL,
    quantity numeric NOT NULL,
    PRIMARY KEY (product, listed_at, participant, account)
) WITH (fillfactor = 70);
CREATE INDEX ON balances (product, expiry);
COMMENT ON TABLE balances IS 'Behind the view positions. An empty account stands for none.';

CREATE TABLE carried (product text COLLATE "C" PRIMARY KEY, trade bigint NOT NULL, up_to bigint);
COMMENT ON TABLE carried IS 'Behind the view positions: the last trade that balances has taken in.';
COMMENT ON COLUMN carried.up_to IS 'Null, except within the transaction that carries balances so far.';

CREATE TABLE cancelled_since (product text COLLATE "C" NOT NULL, trade bigint NOT NULL);
COMMENT ON TABLE cancelled_since IS 'Behind the view positions: what balances has yet to give back.';

-- On an expression, so that only a query that spells it so can use it. On plain `seq`, it would tempt
-- a planner with stale statistics to look a symbol up among all of its product's listings.
CREATE UNIQUE INDEX listings_in_order ON listings ((product || ''), (seq + 0));

-- A trigger, so that a ledger of 0.1.0 does it too.
CREATE FUNCTION note_cancellation() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('INSERT INTO %I.cancelled_since VALUES ($1, $2)', TG_TABLE_SCHEMA)
        USING NEW.product, NEW.trade;
    RETURN NULL;
END
$$;
CREATE TRIGGER note_cancellation AFTER INSERT ON reviews
    FOR EACH ROW WHEN (NEW.type = 'trade_cancelled') EXECUTE FUNCTION note_cancellation();

-- Only the latest opening counts, so that mending a mistyped date brings positions back.
CREATE VIEW latest_sessions AS
WITH RECURSIVE products (product) AS (
    SELECT min(product) FROM sessions
    UNION ALL
    SELECT (SELECT min(product) FROM sessions WHERE product > products.product)
    FROM products WHERE product IS NOT NULL
)
SELECT product, seq, trade_date FROM products CROSS JOIN LATERAL (
    SELECT seq, trade_date FROM sessions WHERE product = products.product ORDER BY seq DESC LIMIT 1
) AS latest;
COMMENT ON VIEW latest_sessions IS 'Each product''s latest opening.';

-- Here and in positions, each table is reached by a key or a range of keys, with no join that stale
-- statistics could turn into a scan.
CREATE VIEW movements AS
SELECT own.product, moved.*
FROM latest_sessions AS own
CROSS JOIN LATERAL (
    SELECT coalesce(max(trade), 0) AS carried_to, coalesce(max(up_to), 9223372036854775807) AS up_to
    FROM carried WHERE product = own.product
) AS bounds
CROSS JOIN LATERAL (
    WITH counted AS (
        SELECT trade, seq, instrument, quantity, buyer, buy_account, seller, sell_account, 1 AS sign
        FROM trades
        WHERE product = own.product AND trade > carried_to AND trade <= up_to AND trade NOT IN (
            SELECT trade FROM reviews
            WHERE product = own.product AND trade > carried_to AND trade <= up_to
                AND type = 'trade_cancelled'
        )
        UNION ALL
        SELECT taken_back.* FROM cancelled_since AS cancelled CROSS JOIN LATERAL (
            SELECT trade, seq, instrument, quantity, buyer, buy_account, seller, sell_account, -1
            FROM trades WHERE (product, trade) = (own.product, cancelled.trade) LIMIT 1
        ) AS taken_back
        WHERE cancelled.product = own.product AND cancelled.trade <= carried_to
    ), legs AS (
        SELECT seq, buyer, buy_account, seller, sell_account, instrument, sign * quantity AS quantity
        FROM counted WHERE strpos(instrument, ':') = 0
        UNION ALL
        SELECT seq, buyer, buy_account, seller, sell_account, leg.instrument, sign * leg.quantity
        FROM counted CROSS JOIN LATERAL (
            SELECT instrument, counted.quantity * ratio FROM combination_legs
            WHERE product = own.product AND combination = counted.instrument COLLATE "C"
                AND ratio IS NOT NULL
            UNION ALL
            SELECT instrument, quantity FROM futures_legs
            WHERE product = own.product AND trade = counted.trade
            OFFSET 0
        ) AS leg (instrument, quantity)
        WHERE strpos(counted.instrument, ':') > 0
    ), summed AS (
        -- Between two listings every symbol keeps its meaning, so it is looked up once.
        SELECT instrument COLLATE "C", side.participant, side.account, min(seq) AS seq,
            sum(side.quantity) AS quantity
        FROM legs CROSS JOIN LATERAL (
            VALUES (buyer, buy_account, quantity), (seller, sell_account, -quantity)
        ) AS side (participant, account, quantity)
        GROUP BY 1, 2, 3, width_bucket(seq, ARRAY(
            SELECT seq FROM listings
            WHERE product || '' = own.product AND seq + 0 > (SELECT min(seq) FROM counted)
            ORDER BY 1
        ))
    )
    SELECT listed_at, participant, coalesce(account, '') AS account, expiry, quantity
    FROM summed CROSS JOIN LATERAL (
        SELECT seq AS listed_at, expiry FROM listings
        WHERE product = own.product AND instrument = summed.instrument AND seq < summed.seq
        ORDER BY seq DESC LIMIT 1
    ) AS listing
) AS moved;
COMMENT ON VIEW movements IS 'Behind the view positions: what balances has yet to take in or give back.';

CREATE OR REPLACE VIEW positions AS
SELECT latest.product, participant, nullif(account, '') AS account, instrument, listing, kind,
    strike, expiry, status, quantity
FROM latest_sessions AS latest
CROSS JOIN LATERAL (
    SELECT listed_at, participant, account, sum(quantity)::bigint AS quantity
    FROM (
        -- `+ 0` keeps the planner from the index that holds expired listings too.
        SELECT listed_at, participant, account, quantity FROM balances
        WHERE product = latest.product AND expiry >= latest.trade_date AND listed_at + 0 < latest.seq
        UNION ALL
        SELECT listed_at, participant, account, quantity FROM balances
        WHERE product = latest.product AND listed_at > latest.seq
        UNION ALL
        SELECT listed_at, participant, account, quantity FROM movements WHERE product = latest.product
    ) AS parts
    GROUP BY listed_at, participant, account
) AS held
CROSS JOIN LATERAL (
    SELECT instrument, listing, kind, strike, expiry, status FROM contracts
    WHERE (product || '', seq + 0) = (latest.product, listed_at) LIMIT 1
) AS contract
WHERE is_complete((SELECT sum(offsets_left) FROM catching_up))
    AND quantity <> 0 AND (expiry >= latest.trade_date OR listed_at > latest.seq);
