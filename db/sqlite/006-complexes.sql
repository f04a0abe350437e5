-- New York's two lists of stations, which serve both of its networks.

ALTER TABLE nyc_stations ADD COLUMN is_in_zone INTEGER; -- of congestion pricing; null where the list does not say

CREATE TABLE mta_complexes (
	complex_id    INTEGER PRIMARY KEY,
	name          TEXT NOT NULL,
	station_names TEXT NOT NULL, -- separated by semicolons
	gtfs_ids      TEXT NOT NULL, -- likewise
	borough       TEXT,
	is_in_zone    INTEGER,
	routes        TEXT NOT NULL, -- separated by spaces
	latitude      REAL,
	longitude     REAL
);

-- A complex has a row for each of its stations from the one list, and one for the whole from the other.
CREATE VIEW new_york_stations AS
SELECT
	complex_id, is_whole, name, station_names, gtfs_ids, routes, latitude, longitude,
	CASE upper(borough)
		WHEN 'M' THEN 'Manhattan' WHEN 'BK' THEN 'Brooklyn' WHEN 'Q' THEN 'Queens' WHEN 'BX' THEN 'Bronx'
		WHEN 'SI' THEN 'Staten Island' ELSE borough
	END AS borough,
	CASE is_in_zone WHEN 1 THEN 'Congestion zone' WHEN 0 THEN 'Outside the zone' END AS zone
FROM (
	SELECT complex_id, 1 AS is_whole, name, station_names, gtfs_ids, routes, latitude, longitude, borough, is_in_zone
	FROM mta_complexes
	UNION ALL
	SELECT complex_id, 0, name, name, gtfs_id, routes, latitude, longitude, borough, is_in_zone FROM nyc_stations
);
