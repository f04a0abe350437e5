-- What was imported, when, and what became of every row. Times are ISO 8601 in UTC.

CREATE TABLE runs (
	id          INTEGER PRIMARY KEY,
	command     TEXT NOT NULL,
	started_at  TEXT NOT NULL,
	finished_at TEXT,
	outcome     TEXT NOT NULL, -- running, ok, failed or interrupted
	message     TEXT
);

-- One row each time a run meets a file. read = stored + duplicates + rejected.
CREATE TABLE files (
	id          INTEGER PRIMARY KEY,
	run_id      INTEGER NOT NULL REFERENCES runs,
	path        TEXT NOT NULL,
	kind        TEXT,
	encoding    TEXT,
	status      TEXT NOT NULL, -- imported, unchanged, skipped or refused
	read        INTEGER NOT NULL DEFAULT 0,
	stored      INTEGER NOT NULL DEFAULT 0,
	duplicates  INTEGER NOT NULL DEFAULT 0,
	rejected    INTEGER NOT NULL DEFAULT 0,
	message     TEXT,
	hash        TEXT, -- SHA-256 of its bytes
	fingerprint TEXT, -- device, inode, size and times: an untouched file is not read again
	is_sample   INTEGER NOT NULL DEFAULT 0,
	-- Of an imported file: current; superseded by a newer list of its kind; or emptied, in part or whole.
	state       TEXT
);
CREATE INDEX files_by_run ON files (run_id);
CREATE INDEX files_by_fingerprint ON files (fingerprint);
CREATE INDEX imported_files_by_hash ON files (hash) WHERE status = 'imported';
CREATE INDEX imported_files_by_kind ON files (kind, state) WHERE status = 'imported';

CREATE TABLE rejected_rows (
	file_id INTEGER NOT NULL REFERENCES files,
	line    INTEGER NOT NULL,
	reason  TEXT NOT NULL,
	text    TEXT NOT NULL
);
CREATE INDEX rejected_rows_by_file ON rejected_rows (file_id);
