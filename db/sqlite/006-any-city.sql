-- Networks that users make, and what any network's files of counts say of their stops.

CREATE TABLE networks (
	id      TEXT PRIMARY KEY,
	name    TEXT NOT NULL,
	country TEXT, -- whose holidays it keeps
	holidays TEXT -- JSON: each name's dates, as YYMMDD. Null where the program has that country's own calendar
);

-- Two stations can share a line and a name, and then only the publisher's id tells them apart.
ALTER TABLE stops RENAME TO format5_stops;
-- The new columns' names are in no table that a released view joins to this one.
CREATE TABLE stops (
	id             INTEGER PRIMARY KEY,
	network        TEXT NOT NULL,
	line           TEXT NOT NULL,            -- empty where the files name none
	name           TEXT NOT NULL,
	stop_code      TEXT NOT NULL DEFAULT '', -- the publisher's id
	stop_area      TEXT,
	stop_latitude  REAL,
	stop_longitude REAL,
	UNIQUE (network, line, name, stop_code)
);
INSERT INTO stops (id, network, line, name) SELECT * FROM format5_stops;

-- Derived, and written with the counts: what each month has of them.
CREATE TABLE count_months (
	network        TEXT NOT NULL,
	grain          TEXT NOT NULL,
	month          INTEGER NOT NULL,
	has_boardings  INTEGER NOT NULL,
	has_alightings INTEGER NOT NULL,
	partial_days   INTEGER NOT NULL, -- as bits, from the 1st: days of which the files have only some hours
	PRIMARY KEY (network, grain, month)
) WITHOUT ROWID;
