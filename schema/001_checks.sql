-- A row for each verdict of gbcheck. A column is NULL where the run ended before it was known.
CREATE TABLE checks (
    id                 INTEGER PRIMARY KEY,
    -- The same in every log that the row is copied to, so that merging twice adds nothing.
    uid                TEXT NOT NULL UNIQUE DEFAULT (lower(hex(randomblob(16)))),
    date               TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ', 'now')),
    task               TEXT NOT NULL,
    verdict            TEXT NOT NULL CHECK (verdict IN ('verified', 'rejected', 'unknown')),
    mode               TEXT NOT NULL CHECK (mode IN ('exact', 'probabilistic')),
    reason             TEXT,    -- the stable code, unless verified
    detail             TEXT,
    problem_path       TEXT,
    problem_sha256     TEXT,
    claim_sha256       TEXT,    -- for certify
    answer_sha256      TEXT,    -- of the certified answer, in its canonical spelling
    certificate_sha256 TEXT,    -- of the whole file
    variables          TEXT,
    characteristic     TEXT,    -- in decimal: it can pass 64 bits
    monomial_order     TEXT,
    module_order       TEXT,
    rank               INTEGER,
    eliminated         INTEGER,
    proof              TEXT CHECK (proof IN ('compact', 'full')),
    generators         INTEGER,
    goals              INTEGER,
    basis_size         INTEGER, -- of the last basis that the certificate names
    certificate_bytes  INTEGER,
    seconds            REAL,
    peak_bytes         INTEGER,
    checker_version    TEXT
);

CREATE INDEX checks_by_problem ON checks (problem_sha256);
