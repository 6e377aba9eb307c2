CREATE TABLE tokens (
    number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    digest bytea NOT NULL UNIQUE,
    role text NOT NULL CHECK (role IN ('participant', 'operator')),
    name text NOT NULL,
    issued_at timestamptz NOT NULL DEFAULT now(),
    revoked_at timestamptz
);
COMMENT ON TABLE tokens IS 'Who may use the gateway. Unlike the other tables, no topic can rebuild it.';
COMMENT ON COLUMN tokens.digest IS 'SHA-256 of the token, which is stored nowhere.';
