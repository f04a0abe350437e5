-- New York's turnstile readings and lookups. The riders that the readings give are in daily_counts and
-- hourly_counts. A booth is what the MTA calls a control area (C/A), and a unit is its remote unit.

CREATE TABLE nyc_turnstiles (
	id    INTEGER PRIMARY KEY,
	booth TEXT NOT NULL,
	unit  TEXT NOT NULL,
	scp   TEXT NOT NULL,
	UNIQUE (booth, unit, scp)
);

-- Every distinct reading, a week to a row. source/store/nyc/packed-readings.ts gives the layout.
CREATE TABLE nyc_readings (
	week               INTEGER PRIMARY KEY, -- its Saturday, as YYYYMMDD
	turnstile_checksum INTEGER NOT NULL,    -- CRC-32 of the first blob
	checksum           INTEGER NOT NULL,    -- and of the other two
	turnstiles         BLOB NOT NULL,       -- their ids, ascending, as 32-bit numbers
	ends               BLOB NOT NULL,       -- where each one's readings end
	readings           BLOB NOT NULL
);

-- The months in which each file has readings, for --replace.
CREATE TABLE nyc_file_months (
	month   INTEGER NOT NULL,
	file_id INTEGER NOT NULL,
	PRIMARY KEY (month, file_id)
) WITHOUT ROWID;

-- How many intervals touch each day of each stop in the month's packed hourly counts, as 32-bit numbers.
-- A day with none has no data, which is not the same as no riders.
CREATE TABLE nyc_month_intervals (
	month     INTEGER PRIMARY KEY,
	checksum  INTEGER NOT NULL, -- CRC-32
	intervals BLOB NOT NULL
);

-- What cleaning did to each counter, by the date on which the interval ends.
CREATE TABLE nyc_audit (
	date         INTEGER NOT NULL,
	turnstile_id INTEGER NOT NULL,
	stop_id      INTEGER NOT NULL,
	counter      TEXT NOT NULL, -- entries or exits
	reason       TEXT NOT NULL, -- repeated, stray, reset, backwards, too large or too long
	intervals    INTEGER NOT NULL,
	riders       INTEGER NOT NULL,
	left_out     INTEGER NOT NULL,
	PRIMARY KEY (date, turnstile_id, stop_id, counter, reason)
) WITHOUT ROWID;

-- Every report looks for the few days on which a faulty counter adds more riders than a turnstile can pass.
CREATE INDEX nyc_doubtful_days ON nyc_audit (date) WHERE riders >= 10000;

-- The booths that the turnstile files put at each stop. Where a file names no stations, each booth is a
-- stop of its own, called "Booth A002 R051" on the line "Unknown".
CREATE TABLE nyc_stop_booths (
	stop_id INTEGER NOT NULL,
	unit    TEXT NOT NULL,
	booth   TEXT NOT NULL,
	PRIMARY KEY (stop_id, unit, booth)
) WITHOUT ROWID;

-- Remote-Booth-Station.csv
CREATE TABLE nyc_booth_names (
	unit    TEXT NOT NULL,
	booth   TEXT NOT NULL,
	station TEXT,
	routes  TEXT NOT NULL,
	PRIMARY KEY (unit, booth)
) WITHOUT ROWID;

-- remote_complex_lookup.csv
CREATE TABLE nyc_booth_complexes (
	unit       TEXT NOT NULL,
	booth      TEXT NOT NULL,
	station    TEXT,
	routes     TEXT NOT NULL,
	complex_id INTEGER,
	PRIMARY KEY (unit, booth)
) WITHOUT ROWID;

-- geocoded.csv
CREATE TABLE nyc_booth_positions (
	unit      TEXT NOT NULL,
	booth     TEXT NOT NULL,
	station   TEXT,
	routes    TEXT NOT NULL,
	latitude  REAL,
	longitude REAL,
	PRIMARY KEY (unit, booth)
) WITHOUT ROWID;

-- MTA_Subway_Stations.csv
CREATE TABLE nyc_stations (
	gtfs_id    TEXT PRIMARY KEY,
	complex_id INTEGER NOT NULL,
	name       TEXT NOT NULL,
	borough    TEXT,
	routes     TEXT NOT NULL, -- separated by spaces
	latitude   REAL,
	longitude  REAL
) WITHOUT ROWID;
CREATE INDEX nyc_stations_by_complex ON nyc_stations (complex_id);

-- Each stop with what the lookups say about it. Lookups apply when they are read, so it makes no
-- difference whether they were imported before the readings or after.
CREATE VIEW nyc_stops AS
WITH named AS (
	SELECT
		stops.id AS stop_id,
		coalesce(n.station, c.station, p.station, stops.name) AS station,
		coalesce(n.routes, c.routes, p.routes, stops.line) AS routes,
		b.booth IS NOT NULL AS is_booth,
		(
			SELECT complex_id FROM nyc_stop_booths AS own JOIN nyc_booth_complexes AS known USING (unit)
			WHERE own.stop_id = stops.id AND complex_id IS NOT NULL
			ORDER BY own.booth = known.booth DESC, unit, known.booth
		) AS complex_id,
		(
			SELECT json_array(unit, known.booth) FROM nyc_stop_booths AS own JOIN nyc_booth_positions AS known USING (unit)
			WHERE own.stop_id = stops.id AND latitude IS NOT NULL
			ORDER BY own.booth = known.booth DESC, unit, known.booth
		) AS placed_by
	FROM stops
	LEFT JOIN nyc_stop_booths AS b ON b.stop_id = stops.id AND stops.name = 'Booth ' || b.booth || ' ' || b.unit
	LEFT JOIN nyc_booth_names AS n ON (n.unit, n.booth) = (b.unit, b.booth) AND n.station IS NOT NULL
	LEFT JOIN nyc_booth_complexes AS c ON (c.unit, c.booth) = (b.unit, b.booth) AND c.station IS NOT NULL
	LEFT JOIN nyc_booth_positions AS p ON (p.unit, p.booth) = (b.unit, b.booth) AND p.station IS NOT NULL
	WHERE network = 'nyc'
)
SELECT
	stop_id,
	named.station,
	named.routes,
	is_booth,
	named.complex_id,
	coalesce((SELECT round(avg(latitude), 6) FROM nyc_stations WHERE complex_id = named.complex_id), p.latitude) AS latitude,
	coalesce((SELECT round(avg(longitude), 6) FROM nyc_stations WHERE complex_id = named.complex_id), p.longitude) AS longitude
FROM named
LEFT JOIN nyc_booth_positions AS p
	ON p.unit = json_extract(placed_by, '$[0]') AND p.booth = json_extract(placed_by, '$[1]');

-- CROSS JOIN fixes the order of a join. Left to itself, SQLite scans the facts once for each stop.
CREATE VIEW nyc_station_days AS
SELECT CAST(date AS TEXT) AS date, station, routes, sum(boardings) AS entries, sum(alightings) AS exits
FROM daily_counts
CROSS JOIN (SELECT DISTINCT stop_id, station, routes FROM nyc_stops) USING (stop_id)
GROUP BY 1, station, routes;

-- Averages are a day's, over the dates of the season on which the station has data.
CREATE VIEW nyc_station_seasons AS
WITH named AS (SELECT DISTINCT stop_id, station, routes, latitude, longitude FROM nyc_stops),
seasons AS (
	SELECT month, CASE
		WHEN month IN (202003, 202004) THEN 'coronavirus'
		WHEN month % 100 BETWEEN 3 AND 5 THEN 'spring'
		WHEN month % 100 BETWEEN 6 AND 8 THEN 'summer'
		WHEN month % 100 BETWEEN 9 AND 11 THEN 'fall'
		ELSE 'winter'
	END AS season
	FROM nyc_month_intervals
),
days AS (
	SELECT station, routes, season, count(DISTINCT date) AS days
	FROM seasons
	CROSS JOIN daily_counts ON date BETWEEN month * 100 AND month * 100 + 31
	CROSS JOIN named USING (stop_id)
	GROUP BY station, routes, season
),
riders AS (
	SELECT
		station,
		routes,
		season,
		CASE hour / 8 WHEN 0 THEN 'early-day' WHEN 1 THEN 'day' ELSE 'night' END AS daypart,
		total(boardings) AS entries,
		total(alightings) AS exits
	FROM seasons
	CROSS JOIN hourly_counts USING (month)
	CROSS JOIN named USING (stop_id)
	GROUP BY 1, 2, 3, 4
),
-- Beside min(), SQLite takes the longitude from the same row.
positions AS (SELECT station, routes, min(latitude) AS latitude, longitude FROM named GROUP BY station, routes)
SELECT station, routes, season, daypart, entries / days AS avg_entries, exits / days AS avg_exits, latitude, longitude
FROM riders
CROSS JOIN days USING (station, routes, season)
CROSS JOIN positions USING (station, routes);
