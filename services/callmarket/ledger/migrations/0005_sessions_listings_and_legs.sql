-- No table is scanned or rewritten, and every added column may be left out, so a ledger of 0.1.0
-- that is running goes on. Locks are taken in the order in which it and its readers take them.

ALTER TABLE offsets
    ADD COLUMN complete_to bigint NOT NULL DEFAULT 0 CHECK (complete_to <= next_offset),
    ADD COLUMN sessions jsonb NOT NULL DEFAULT '{}',
    ADD COLUMN rebuild_to bigint NOT NULL DEFAULT 0;
COMMENT ON COLUMN offsets.complete_to IS 'From here to next_offset, only what 0.1.0 stores is stored.';
COMMENT ON COLUMN offsets.sessions IS 'Each product''s trade date and counts, as of complete_to.';
COMMENT ON COLUMN offsets.rebuild_to IS 'Where the partition ended when the last rebuild began.';

LOCK TABLE self_trades;
ALTER TABLE trades ADD COLUMN trade_date date, ADD COLUMN buy_account text, ADD COLUMN sell_account text;
CREATE OR REPLACE VIEW self_trades AS
SELECT * FROM trades WHERE via = 'book' AND buyer = seller;

ALTER TABLE reviews ADD COLUMN operator text;

CREATE TABLE leg_prices (
    product text COLLATE "C" NOT NULL,
    trade bigint NOT NULL,
    seq bigint NOT NULL,
    leg integer NOT NULL,
    instrument text COLLATE "C" NOT NULL,
    price numeric NOT NULL,
    quantity bigint NOT NULL,
    PRIMARY KEY (product, trade, seq, leg)
);
COMMENT ON TABLE leg_prices IS 'The legs of each verdict, even a replaced one, signed as the buyer gets them.';

CREATE TABLE sessions (
    product text COLLATE "C" NOT NULL,
    seq bigint NOT NULL,
    at timestamptz NOT NULL,
    trade_date date NOT NULL,
    mends_date boolean NOT NULL,
    first_trade bigint NOT NULL,
    last_review bigint NOT NULL,
    PRIMARY KEY (product, seq)
);
COMMENT ON TABLE sessions IS 'Each opening. A trade date may have several.';
COMMENT ON COLUMN sessions.first_trade IS 'The number that the next trade gets.';
COMMENT ON COLUMN sessions.last_review IS 'The seq of the last review before this opening.';

CREATE TABLE listings (
    product text COLLATE "C" NOT NULL,
    seq bigint NOT NULL,
    at timestamptz NOT NULL,
    instrument text COLLATE "C" NOT NULL,
    expiry date NOT NULL,
    kind text NOT NULL,
    future text COLLATE "C",
    strike numeric,
    PRIMARY KEY (product, instrument, seq)
);
COMMENT ON TABLE listings IS 'Each listing of a future, a call or a put. A symbol may have several.';

CREATE TABLE expiries (
    product text COLLATE "C" NOT NULL,
    seq bigint NOT NULL,
    at timestamptz NOT NULL,
    instrument text COLLATE "C" NOT NULL,
    delisted boolean NOT NULL,
    PRIMARY KEY (product, instrument, seq)
);
COMMENT ON TABLE expiries IS 'Each time that an instrument expired or was delisted.';

CREATE TABLE combination_legs (
    product text COLLATE "C" NOT NULL,
    seq bigint NOT NULL,
    combination text COLLATE "C" NOT NULL,
    instrument text COLLATE "C" NOT NULL,
    ratio integer,
    delta numeric,
    price numeric,
    PRIMARY KEY (product, combination, instrument)
);
COMMENT ON TABLE combination_legs IS 'An option has a ratio. A future has a delta and a price.';
