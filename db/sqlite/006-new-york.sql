-- New York's riders are in `counts`, at the grain `day-hour`.

DROP VIEW nyc_station_days;
DROP VIEW nyc_station_seasons;
DROP VIEW nyc_stops;
DROP TABLE nyc_audit;
DROP TABLE nyc_month_intervals;
DROP TABLE nyc_stop_booths;
ALTER TABLE nyc_turnstiles RENAME TO format5_nyc_turnstiles;
ALTER TABLE nyc_readings RENAME TO format5_nyc_readings;
ALTER TABLE nyc_file_months RENAME TO format5_nyc_file_months;

-- These were no lookup's rows. They kept the names of booths whose files gave routes and no station.
DELETE FROM nyc_booth_names WHERE booth GLOB '* (*)';

-- The booths that each week's readings put at each stop. Where a file names no stations, each booth is a stop of its
-- own, called "Booth A002 R051", on the file's routes or else on the line "Unknown".
CREATE TABLE nyc_week_booths (
	week    INTEGER NOT NULL, -- its Saturday, as YYYYMMDD
	stop_id INTEGER NOT NULL,
	unit    TEXT NOT NULL,
	booth   TEXT NOT NULL,
	PRIMARY KEY (week, stop_id, unit, booth)
) WITHOUT ROWID;

-- The same, over all weeks.
CREATE TABLE nyc_stop_booths (
	stop_id   INTEGER NOT NULL,
	unit      TEXT NOT NULL,
	booth     TEXT NOT NULL,
	last_week INTEGER NOT NULL,
	PRIMARY KEY (stop_id, unit, booth)
) WITHOUT ROWID;
CREATE INDEX nyc_stops_by_booth ON nyc_stop_booths (unit, booth);

-- What cleaning did to each counter, by the date on which the interval ends.
CREATE TABLE nyc_cleaning (
	date      INTEGER NOT NULL,
	stop_id   INTEGER NOT NULL,
	turnstile TEXT NOT NULL, -- C/A, UNIT and SCP
	counter   TEXT NOT NULL, -- entries or exits; both for a repeated reading, which has no riders
	reason    TEXT NOT NULL, -- repeated, stray, reset, backwards, too large, too long or two counters
	intervals INTEGER NOT NULL,
	riders    INTEGER NOT NULL,
	left_out  INTEGER NOT NULL,
	PRIMARY KEY (date, stop_id, turnstile, counter, reason)
) WITHOUT ROWID;
CREATE INDEX nyc_doubtful_days ON nyc_cleaning (date) WHERE riders >= 10000;

-- The first and last reading of each run, between silences of over five days. A silence may last years, so it is
-- audited from here, and no week's facts depend on a distant one.
CREATE TABLE nyc_run_ends (
	date      INTEGER NOT NULL,
	stop_id   INTEGER NOT NULL,
	turnstile TEXT NOT NULL,
	time      INTEGER NOT NULL,
	is_first  INTEGER NOT NULL,
	entries   INTEGER NOT NULL,
	exits     INTEGER NOT NULL
);
CREATE INDEX nyc_run_ends_by_date ON nyc_run_ends (date);

CREATE VIEW nyc_silences (date, stop_id, turnstile, counter, reason, intervals, riders, left_out) AS
WITH silences AS (
	SELECT *, entries - lag(entries) OVER own AS entries_rise, exits - lag(exits) OVER own AS exits_rise
	FROM nyc_run_ends
	WHERE turnstile IN (SELECT turnstile FROM nyc_run_ends WHERE is_first GROUP BY turnstile HAVING count(*) > 1)
	WINDOW own AS (PARTITION BY turnstile ORDER BY time, is_first DESC, entries, exits)
),
counters (counter) AS (VALUES ('entries'), ('exits'))
SELECT date, stop_id, turnstile, counter, 'too long', 1, 0, CASE counter
	WHEN 'entries' THEN iif(entries_rise >= 0, entries_rise, min(-entries_rise, entries))
	ELSE iif(exits_rise >= 0, exits_rise, min(-exits_rise, exits))
END
FROM silences CROSS JOIN counters
WHERE is_first AND entries_rise IS NOT NULL;

CREATE VIEW nyc_audit AS
WITH counters (own) AS (VALUES ('entries'), ('exits'))
SELECT date, stop_id, turnstile, own AS counter, reason, intervals, riders, left_out
FROM nyc_cleaning CROSS JOIN counters WHERE counter IN (own, 'both')
UNION ALL
SELECT * FROM nyc_silences;

-- Each stop with what the lookups say about it. Lookups apply when they are read, so it makes no difference whether
-- they were imported before the readings or after. A booth with neither station nor routes is from before 2014-10-18,
-- and the oldest lookup suits it best. One with routes keeps them, and takes the newest name.
CREATE VIEW nyc_stops AS
WITH named AS (
	SELECT
		stops.id AS stop_id,
		CASE
			WHEN b.booth IS NULL THEN stops.name
			WHEN stops.line = 'Unknown' THEN coalesce(n.station, c.station, p.station, stops.name)
			ELSE coalesce((
				SELECT other.name FROM nyc_stop_booths AS same JOIN stops AS other ON other.id = same.stop_id
				WHERE (same.unit, same.booth) = (b.unit, b.booth) AND other.name != stops.name
				ORDER BY same.last_week DESC, other.name
			), c.station, p.station, n.station, stops.name)
		END AS station,
		coalesce(nullif(stops.line, 'Unknown'), n.routes, c.routes, p.routes, stops.line) AS routes,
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
	coalesce((SELECT round(avg(latitude), 6) FROM new_york_stations WHERE complex_id = named.complex_id), p.latitude) AS latitude,
	coalesce((SELECT round(avg(longitude), 6) FROM new_york_stations WHERE complex_id = named.complex_id), p.longitude) AS longitude
FROM named
LEFT JOIN nyc_booth_positions AS p
	ON p.unit = json_extract(placed_by, '$[0]') AND p.booth = json_extract(placed_by, '$[1]');

-- CROSS JOIN fixes the order of a join. Left to itself, SQLite scans the facts once for each stop.
CREATE VIEW nyc_station_days AS
SELECT
	CAST(month * 100 + day AS TEXT) AS date,
	named.station,
	routes,
	sum(boardings) AS entries,
	sum(alightings) AS exits
FROM count_sums
CROSS JOIN (SELECT DISTINCT stop_id, station, routes FROM nyc_stops) AS named USING (stop_id)
WHERE network = 'nyc' AND grain = 'day-hour'
GROUP BY 1, named.station, routes;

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
	FROM packed_months WHERE network = 'nyc' AND resolution = 'daily'
),
hours AS NOT MATERIALIZED (
	SELECT * FROM seasons
	CROSS JOIN counts USING (month)
	CROSS JOIN named USING (stop_id)
	WHERE network = 'nyc' AND grain = 'day-hour'
),
days AS (SELECT station, routes, season, count(DISTINCT month * 100 + day) AS days FROM hours GROUP BY 1, 2, 3),
dayparts (daypart) AS (VALUES ('early-day'), ('day'), ('night')),
riders AS (
	SELECT
		station,
		routes,
		season,
		daypart,
		total(CASE daypart
			WHEN 'early-day' THEN in_0 + in_1 + in_2 + in_3 + in_4 + in_5 + in_6 + in_7
			WHEN 'day' THEN in_8 + in_9 + in_10 + in_11 + in_12 + in_13 + in_14 + in_15
			ELSE in_16 + in_17 + in_18 + in_19 + in_20 + in_21 + in_22 + in_23
		END) AS entries,
		total(CASE daypart
			WHEN 'early-day' THEN out_0 + out_1 + out_2 + out_3 + out_4 + out_5 + out_6 + out_7
			WHEN 'day' THEN out_8 + out_9 + out_10 + out_11 + out_12 + out_13 + out_14 + out_15
			ELSE out_16 + out_17 + out_18 + out_19 + out_20 + out_21 + out_22 + out_23
		END) AS exits
	FROM hours
	CROSS JOIN dayparts
	GROUP BY 1, 2, 3, 4
),
-- Beside min(), SQLite takes the longitude from the same row.
positions AS (SELECT station, routes, min(latitude) AS latitude, longitude FROM named GROUP BY station, routes)
SELECT station, routes, season, daypart, entries / days AS avg_entries, exits / days AS avg_exits, latitude, longitude
FROM riders
CROSS JOIN days USING (station, routes, season)
CROSS JOIN positions USING (station, routes);
