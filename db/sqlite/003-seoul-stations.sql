-- Seoul's station list and coordinates. Each table holds the last file of its kind, with that file's
-- spelling of lines and stations.

CREATE TABLE seoul_stations (
	id            INTEGER PRIMARY KEY,
	code          TEXT,
	line          TEXT NOT NULL,
	name          TEXT NOT NULL,
	external_code TEXT, -- the number on the signs
	name_en       TEXT, -- a name that lost characters in the publisher's encoding is NULL
	name_zh       TEXT,
	name_ja       TEXT,
	file_id       INTEGER NOT NULL REFERENCES files
);

CREATE TABLE seoul_coordinates (
	id        INTEGER PRIMARY KEY,
	code      TEXT,
	line      TEXT NOT NULL,
	name      TEXT NOT NULL,
	latitude  REAL NOT NULL,
	longitude REAL NOT NULL,
	file_id   INTEGER NOT NULL REFERENCES files
);

-- Derived, and written in the transaction that adds stops or a station list: each stop's row of the list.
CREATE TABLE seoul_stop_stations (
	stop_id    INTEGER PRIMARY KEY,
	station_id INTEGER NOT NULL
);

-- Derived at the end of an import, to spare each report the work: one row, with the places as JSON.
-- It is used only while `inputs` still describes the stops, the two files and the matching rules.
CREATE TABLE seoul_places (
	inputs TEXT NOT NULL,
	places TEXT NOT NULL
);

CREATE VIEW subway_info AS
SELECT
	stops.name AS station_name,
	stops.line AS line_no,
	code AS station_cd,
	external_code AS station_cd_external,
	name_en AS station_ename,
	name_zh AS station_cname,
	name_ja AS station_jname
FROM seoul_stop_stations
JOIN stops ON stops.id = stop_id
JOIN seoul_stations ON seoul_stations.id = station_id;
