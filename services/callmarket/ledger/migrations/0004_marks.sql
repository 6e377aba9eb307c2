ALTER TABLE offsets ADD COLUMN mark bigint[];
COMMENT ON COLUMN offsets.mark IS
    'The offset and checksum of the last record before next_offset, by which another log is noticed.';
