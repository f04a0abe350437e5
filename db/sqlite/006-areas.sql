-- Stations' districts, and users' own groups of stations.

-- The rows of Korea's national station list that are in and around Seoul, from the last such file.
CREATE TABLE seoul_districts (
	line        TEXT NOT NULL,
	name        TEXT NOT NULL,
	name_en     TEXT,
	district    TEXT, -- NULL where the address names none
	district_en TEXT,
	latitude    REAL,
	longitude   REAL
);

-- The last list of each name. Its stations stay as they were written, and are matched when they are needed.
CREATE TABLE area_lists (
	network TEXT NOT NULL,
	name    TEXT NOT NULL,
	station TEXT NOT NULL,
	area    TEXT NOT NULL,
	file_id INTEGER NOT NULL
);
