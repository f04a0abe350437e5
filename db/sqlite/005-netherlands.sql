-- Dutch departures and vehicles. Dates are Dutch dates that read as YYYYMMDD; planned times are seconds, and
-- the times of sightings, files and polls milliseconds, since 1970 in UTC.

-- Every station code that has a departure, in capitals.
CREATE TABLE departure_stations (
	id   INTEGER PRIMARY KEY,
	code TEXT NOT NULL UNIQUE
);

-- What the archive calls each station, and until when.
CREATE TABLE archive_station_names (
	code      TEXT NOT NULL,
	name      TEXT NOT NULL,
	last_date INTEGER NOT NULL,
	PRIMARY KEY (code, name)
) WITHOUT ROWID;

-- Rijden de Treinen's station lists. Where two have a code, the file that was modified later wins.
CREATE TABLE listed_stations (
	code        TEXT PRIMARY KEY,
	name        TEXT NOT NULL,
	medium_name TEXT,
	short_name  TEXT,
	latitude    REAL,
	longitude   REAL,
	modified_at INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE train_categories (
	id   INTEGER PRIMARY KEY,
	code TEXT NOT NULL UNIQUE
);

-- Train numbers, directions, statuses and tracks, each spelled once.
CREATE TABLE departure_terms (
	id   INTEGER PRIMARY KEY,
	text TEXT NOT NULL UNIQUE
);

-- One row for each train at each station, however often it was seen. An id of 0 means that the file did not say.
CREATE TABLE departures (
	date             INTEGER NOT NULL,
	planned          INTEGER NOT NULL,
	station_id       INTEGER NOT NULL,
	train_id         INTEGER NOT NULL,
	category_id      INTEGER NOT NULL,
	direction_id     INTEGER NOT NULL,
	planned_track_id INTEGER NOT NULL,
	actual_track_id  INTEGER NOT NULL,
	delay            INTEGER,          -- seconds; null when unknown or cancelled
	cancelled        INTEGER NOT NULL,
	early            INTEGER NOT NULL, -- seconds; an early train's delay is 0
	status_id        INTEGER NOT NULL,
	utc_offset       INTEGER NOT NULL, -- hours
	service_month    INTEGER NOT NULL, -- a month's archive runs on past midnight of its last day
	is_archived      INTEGER NOT NULL, -- the archive wins over a board, and then the later seen_at
	seen_at          INTEGER NOT NULL,
	file_id          INTEGER NOT NULL,
	PRIMARY KEY (date, planned, station_id, train_id)
) WITHOUT ROWID;

-- Derived, and written in the same transaction as the departures: each date's trains, counted by station, hour,
-- category and exact delay. source/store/netherlands/delay-cells.ts gives the layout.
CREATE TABLE departure_days (
	date     INTEGER PRIMARY KEY,
	version  TEXT NOT NULL,    -- random, and new each time the date's departures change
	checksum INTEGER NOT NULL, -- CRC-32
	cells    BLOB NOT NULL
);

-- Which archive files must be read again once a month has been emptied.
CREATE TABLE archive_months (
	month   INTEGER NOT NULL,
	file_id INTEGER NOT NULL,
	PRIMARY KEY (month, file_id)
) WITHOUT ROWID;

-- Each station's newest board.
CREATE TABLE boards (
	station_id    INTEGER PRIMARY KEY,
	seen_at       INTEGER NOT NULL,
	first_planned INTEGER NOT NULL,
	last_planned  INTEGER NOT NULL
);

-- Unbroken runs of `watch` polling a station with the same outcome.
CREATE TABLE poll_spans (
	station     TEXT NOT NULL,
	first_at    INTEGER NOT NULL,
	last_at     INTEGER NOT NULL,
	polls       INTEGER NOT NULL,
	is_answered INTEGER NOT NULL
);
CREATE INDEX poll_spans_by_station ON poll_spans (station, first_at);

-- The files that have rows in `vehicles`. Those with a rank are the snapshot, where the highest rank wins a plate;
-- the others wait for their run to finish.
CREATE TABLE vehicle_files (
	file_id     INTEGER PRIMARY KEY,
	modified_at INTEGER NOT NULL,
	rank        INTEGER
);

CREATE TABLE vehicles (
	plate          TEXT NOT NULL,
	file_id        INTEGER NOT NULL,
	type           TEXT,
	brand          TEXT,
	model          TEXT,
	colour         TEXT,
	doors          INTEGER,
	seats          INTEGER,
	price          INTEGER,
	first_admitted INTEGER,
	inspection_due INTEGER,
	PRIMARY KEY (plate, file_id)
) WITHOUT ROWID;

-- Derived, and written when a snapshot is complete: its vehicles by brand, type, colour and year.
CREATE TABLE vehicle_counts (
	grouping TEXT NOT NULL,
	value    TEXT,
	vehicles INTEGER NOT NULL
);

CREATE VIEW ns_departures AS
SELECT
	stations.code AS station,
	categories.code AS train_category,
	directions.text AS direction,
	strftime('%Y-%m-%dT%H:%M:%S', planned + utc_offset * 3600, 'unixepoch') || '+0' || utc_offset || ':00'
		AS planned_departure,
	strftime('%Y-%m-%dT%H:%M:%S', planned + delay - early + utc_offset * 3600, 'unixepoch') || '+0' || utc_offset || ':00'
		AS actual_departure,
	delay AS delay_seconds,
	statuses.text AS status,
	cancelled,
	runs.started_at AS ingested_at,
	CAST(date AS TEXT) AS date,
	trains.text AS train_number,
	planned_tracks.text AS planned_track,
	actual_tracks.text AS actual_track,
	CASE WHEN is_archived THEN 'archive' ELSE 'board' END AS source
FROM departures
LEFT JOIN departure_stations AS stations ON stations.id = station_id
LEFT JOIN train_categories AS categories ON categories.id = category_id
LEFT JOIN departure_terms AS trains ON trains.id = train_id
LEFT JOIN departure_terms AS directions ON directions.id = direction_id
LEFT JOIN departure_terms AS statuses ON statuses.id = status_id
LEFT JOIN departure_terms AS planned_tracks ON planned_tracks.id = planned_track_id
LEFT JOIN departure_terms AS actual_tracks ON actual_tracks.id = actual_track_id
LEFT JOIN files ON files.id = file_id
LEFT JOIN runs ON runs.id = files.run_id;

-- total_departures includes cancelled trains; the other figures are of those that ran with a known delay.
CREATE VIEW delay_summary AS
SELECT
	stations.code AS station,
	CAST(date AS TEXT) AS date,
	categories.code AS train_category,
	avg(delay) AS avg_delay_seconds,
	max(delay) AS max_delay_seconds,
	count(*) AS total_departures,
	100.0 * sum(delay <= 180) / count(delay) AS on_time_pct,
	sum(cancelled) AS cancelled
FROM departures
LEFT JOIN departure_stations AS stations ON stations.id = station_id
LEFT JOIN train_categories AS categories ON categories.id = category_id
GROUP BY departures.date, station_id, category_id;

CREATE VIEW rdw_vehicles AS
SELECT
	plate AS kenteken,
	type AS voertuigsoort,
	brand AS merk,
	model AS handelsbenaming,
	colour AS eerste_kleur,
	doors AS aantal_deuren,
	seats AS aantal_zitplaatsen,
	price AS catalogusprijs,
	CAST(first_admitted AS TEXT) AS datum_eerste_toelating,
	CAST(inspection_due AS TEXT) AS vervaldatum_apk
FROM vehicles
CROSS JOIN vehicle_files AS own USING (file_id)
WHERE own.rank = (SELECT max(rank) FROM vehicle_files) OR own.rank = (
	SELECT max(rank) FROM vehicles AS twins CROSS JOIN vehicle_files USING (file_id) WHERE twins.plate = vehicles.plate
);
