-- Prices are unbounded numerics, so that no price times a quantity can overflow.
-- Names compare as bytes, as they do in the matcher, which also makes the indexes faster.
-- There are no foreign keys to trades: the two topics are read independently.

CREATE TABLE trades (
    product text COLLATE "C" NOT NULL,
    trade bigint NOT NULL,
    seq bigint NOT NULL,
    at timestamptz NOT NULL,
    instrument text NOT NULL,
    price numeric NOT NULL,
    quantity bigint NOT NULL,
    buyer text NOT NULL,
    buy_order text NOT NULL,
    seller text NOT NULL,
    sell_order text NOT NULL,
    via text NOT NULL,
    aggressor text,
    allocation jsonb NOT NULL,
    triggers_conditional_orders boolean NOT NULL,
    PRIMARY KEY (product, trade)
);
COMMENT ON TABLE trades IS 'Each trade as it was made. No review rewrites it.';

CREATE TABLE futures_legs (
    product text COLLATE "C" NOT NULL,
    trade bigint NOT NULL,
    instrument text COLLATE "C" NOT NULL,
    price numeric NOT NULL,
    quantity bigint NOT NULL,
    PRIMARY KEY (product, trade, instrument)
);
COMMENT ON TABLE futures_legs IS 'The futures of each combination trade, signed as its buyer gets them.';

CREATE TABLE reviews (
    product text COLLATE "C" NOT NULL,
    trade bigint NOT NULL,
    seq bigint NOT NULL,
    at timestamptz NOT NULL,
    type text NOT NULL,
    traded_price numeric,
    price numeric,
    value numeric,
    delta numeric,
    allowance numeric,
    bid numeric,
    offer numeric,
    lower numeric,
    upper numeric,
    decided_by text,
    participant text,
    reason text,
    PRIMARY KEY (product, trade, seq)
);
COMMENT ON TABLE reviews IS 'Every verdict, report, cancellation and refusal, in order of seq.';

CREATE TABLE adjustments (
    product text COLLATE "C" NOT NULL,
    trade bigint NOT NULL,
    seq bigint NOT NULL,
    at timestamptz NOT NULL,
    traded_price numeric NOT NULL,
    price numeric NOT NULL,
    PRIMARY KEY (product, trade, seq)
);
COMMENT ON TABLE adjustments IS 'A row for each trade_adjusted, even if a later review undid it.';

CREATE TABLE offsets (
    topic text NOT NULL,
    partition integer NOT NULL,
    next_offset bigint NOT NULL,
    last_seqs jsonb NOT NULL,
    PRIMARY KEY (topic, partition)
);
COMMENT ON TABLE offsets IS 'How far each partition has been stored. Committed with its rows.';
