-- Dutch departures, stations and vehicles. `departures` is now derived. A train with no number, from an export, has a
-- train_id of 0 or less.

-- The term of the cause that NS stated; -1 where a board stated none, and 0 where no board was read for one.
ALTER TABLE departures ADD COLUMN cause_id INTEGER NOT NULL DEFAULT 0;

-- Derived, beside `departure_days`: each date's departures by train, direction and cause.
-- source/networks/netherlands/store/service-cells.ts gives the layout.
CREATE TABLE departure_services (
	date     INTEGER PRIMARY KEY,
	checksum INTEGER NOT NULL, -- CRC-32
	services BLOB NOT NULL
);

-- Live polls are no files. Of each train only the latest sighting is kept, whatever outranks it in `departures`.
CREATE TABLE polled_departures (
	date             INTEGER NOT NULL,
	planned          INTEGER NOT NULL,
	lateness         INTEGER NOT NULL, -- seconds; 2^30 when cancelled, and -2^30 when unknown
	station_id       INTEGER NOT NULL,
	train_id         INTEGER NOT NULL,
	category_id      INTEGER NOT NULL,
	direction_id     INTEGER NOT NULL,
	status_id        INTEGER NOT NULL,
	planned_track_id INTEGER NOT NULL,
	actual_track_id  INTEGER NOT NULL,
	cause_id         INTEGER NOT NULL,
	seen_at          INTEGER NOT NULL,
	file_id          INTEGER NOT NULL,
	PRIMARY KEY (date, planned, station_id, train_id)
) WITHOUT ROWID;

UPDATE files SET evidence_id = NULL
WHERE kind = 'ns-departures' AND run_id IN (SELECT id FROM runs WHERE command IN ('fetch ns', 'watch ns'));

INSERT INTO polled_departures
SELECT
	date, planned, iif(cancelled, 1 << 30, coalesce(delay - early, -(1 << 30))), station_id, train_id, category_id,
	direction_id, status_id, planned_track_id, actual_track_id, cause_id, seen_at, file_id
FROM departures
WHERE NOT is_archived AND file_id IN (SELECT id FROM files WHERE evidence_id IS NULL);

-- What each saved board covers of a date. Contribution 0 is the station's latest live poll of that date.
ALTER TABLE boards RENAME TO format5_boards;
CREATE TABLE boards (
	date            INTEGER NOT NULL,
	station_id      INTEGER NOT NULL,
	contribution_id INTEGER NOT NULL,
	seen_at         INTEGER NOT NULL,
	first_planned   INTEGER NOT NULL,
	last_planned    INTEGER NOT NULL,
	PRIMARY KEY (date, station_id, contribution_id)
) WITHOUT ROWID;

INSERT INTO boards
SELECT date, station_id, 0, max(seen_at), planned, planned FROM polled_departures GROUP BY date, station_id;
REPLACE INTO boards
SELECT strftime('%Y%m%d', first_planned + 3600, 'unixepoch'), station_id, 0, seen_at, first_planned, last_planned
FROM format5_boards
WHERE station_id IN (SELECT station_id FROM boards) AND (station_id, seen_at) NOT IN (
	SELECT station_id, seen_at FROM departures
	WHERE NOT is_archived AND file_id IN (SELECT evidence_id FROM files)
);

-- What each month of services calls its stations, and until when. A file may give no name.
ALTER TABLE archive_station_names RENAME TO format5_archive_station_names;
CREATE TABLE archive_station_names (
	code      TEXT NOT NULL,
	name      TEXT NOT NULL,
	month     INTEGER NOT NULL,
	last_date INTEGER NOT NULL,
	PRIMARY KEY (code, name, month)
) WITHOUT ROWID;
DROP TABLE archive_months;

-- The index spares reading the cells to reach the count.
ALTER TABLE departure_days ADD COLUMN departures INTEGER NOT NULL DEFAULT 0;
UPDATE departure_days SET departures = (SELECT count(*) FROM departures WHERE date = departure_days.date);
CREATE INDEX departure_days_sizes ON departure_days (date, departures);

-- Rijden de Treinen's station lists, added up.
ALTER TABLE listed_stations RENAME TO format5_listed_stations;
CREATE TABLE listed_stations (
	code        TEXT PRIMARY KEY,
	name        TEXT NOT NULL,
	medium_name TEXT,
	short_name  TEXT,
	latitude    REAL,
	longitude   REAL
) WITHOUT ROWID;

-- The runs whose vehicle files all went in, and so are a snapshot.
CREATE TABLE vehicle_runs (run_id INTEGER PRIMARY KEY);

-- The register is the snapshot of the last run that met just its files, and stands on those it found unchanged too.
INSERT INTO vehicle_runs
WITH shown AS (SELECT hash FROM vehicle_files JOIN files ON id = file_id WHERE rank)
SELECT run_id FROM files WHERE kind = 'rdw-vehicles' AND status IN ('imported', 'unchanged') GROUP BY run_id
HAVING count(DISTINCT hash) = (SELECT count(DISTINCT hash) FROM shown) AND min(hash IN shown)
ORDER BY run_id DESC LIMIT 1;
UPDATE files SET state = 'current', evidence_id = (
	SELECT max(file_id) FROM vehicle_files JOIN files AS held ON held.id = file_id WHERE held.hash = files.hash
)
WHERE kind = 'rdw-vehicles' AND status = 'unchanged' AND run_id IN vehicle_runs;
INSERT INTO vehicle_runs
SELECT DISTINCT run_id FROM files JOIN runs ON runs.id = run_id
WHERE kind = 'rdw-vehicles' AND state = 'current' AND outcome = 'ok' AND run_id < (SELECT run_id FROM vehicle_runs);
UPDATE files SET kept = 'all' WHERE id IN (SELECT file_id FROM vehicle_files);

-- Which of a row's cells was at fault, for the checks.
ALTER TABLE rejected_rows ADD COLUMN code TEXT;
UPDATE rejected_rows SET code = 'station' WHERE reason GLOB 'the station code*';
UPDATE rejected_rows SET code = 'planned' WHERE reason GLOB 'the planned time*';
