-- New York's riders are in `counts`, at the grain `day-hour`.

DROP VIEW nyc_station_days;
DROP VIEW nyc_station_seasons;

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
