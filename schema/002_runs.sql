-- Audits. A run has a shard for each --shard I/N, or just one, and a shard a result a problem.

-- What all the shards of a run agree on.
CREATE TABLE runs (
    id             INTEGER PRIMARY KEY, -- the run's number, in this log only
    label          TEXT,
    task           TEXT NOT NULL,
    solver         TEXT,                -- the command of --with; NULL for the engine
    mode           TEXT NOT NULL CHECK (mode IN ('exact', 'probabilistic')),
    timeout        REAL NOT NULL,       -- seconds for each problem
    memory         INTEGER,             -- bytes for each problem; NULL for the default
    threads        INTEGER NOT NULL,
    engine_version TEXT NOT NULL,
    shard_count    INTEGER NOT NULL,
    problems       INTEGER NOT NULL,    -- in the whole folder
    names_sha256   TEXT NOT NULL        -- of their sorted names, each followed by a zero byte
);

CREATE TABLE shards (
    id       INTEGER PRIMARY KEY,
    -- The same in every log that the shard is copied to, so that merging twice adds nothing.
    uid      TEXT NOT NULL UNIQUE,
    run_id   INTEGER NOT NULL REFERENCES runs (id),
    number   INTEGER NOT NULL,           -- from 1
    folder   TEXT NOT NULL,              -- absolute
    host     TEXT NOT NULL,
    started  TEXT NOT NULL,
    finished TEXT,                       -- NULL while it runs, and after an interruption
    revision INTEGER NOT NULL DEFAULT 0, -- counts changes, so that a merge keeps the later copy
    UNIQUE (run_id, number)
);

CREATE TABLE results (
    shard_id       INTEGER NOT NULL REFERENCES shards (id),
    name           TEXT NOT NULL, -- the path below the folder
    outcome        TEXT NOT NULL CHECK (outcome IN ('verified', 'wrong', 'rejected', 'failed',
                                                    'timeout', 'memory', 'invalid', 'error')),
    reason         TEXT,          -- a stable code
    detail         TEXT,
    problem_sha256 TEXT,
    answer_sha256  TEXT,          -- of the answer that was judged, in its canonical spelling
    seconds        REAL NOT NULL, -- in all
    solve_seconds  REAL NOT NULL, -- of those, in the solver
    peak_bytes     INTEGER NOT NULL,
    check_uid      TEXT REFERENCES checks (uid), -- NULL if gbcheck gave no verdict
    PRIMARY KEY (shard_id, name)
);

CREATE INDEX results_by_check ON results (check_uid);
