-- Gate counts, the same for every city. Dates are numbers that read as YYYYMMDD, months as YYYYMM.
-- The facts' stop_id and file_id are not declared as references: checking them slows an import by half.

-- A station on one line, as the files spell both. Places are worked out from these when they are read.
CREATE TABLE stops (
	id      INTEGER PRIMARY KEY,
	network TEXT NOT NULL,
	line    TEXT NOT NULL,
	name    TEXT NOT NULL,
	UNIQUE (network, line, name)
);

CREATE TABLE daily_counts (
	date       INTEGER NOT NULL,
	stop_id    INTEGER NOT NULL,
	boardings  INTEGER NOT NULL,
	alightings INTEGER NOT NULL,
	registered INTEGER, -- when the publisher registered the row; a later one replaces it
	file_id    INTEGER NOT NULL,
	PRIMARY KEY (date, stop_id)
) WITHOUT ROWID;

-- A month's total for each hour of the day.
CREATE TABLE hourly_counts (
	month      INTEGER NOT NULL,
	stop_id    INTEGER NOT NULL,
	hour       INTEGER NOT NULL,
	boardings  INTEGER NOT NULL,
	alightings INTEGER NOT NULL,
	registered INTEGER,
	file_id    INTEGER NOT NULL,
	PRIMARY KEY (month, stop_id, hour)
) WITHOUT ROWID;

-- Derived, and written in the same transaction as the facts: each month as little-endian arrays, which
-- views add up in place of scanning rows. source/model/packed-month.ts gives their layout.
CREATE TABLE packed_months (
	network      TEXT NOT NULL,
	resolution   TEXT NOT NULL, -- daily or hourly
	month        INTEGER NOT NULL,
	version      TEXT NOT NULL, -- random, and new each time the month's facts change
	checksum     INTEGER NOT NULL, -- CRC-32 of the next three blobs: SQLite would not notice damage inside them
	day_checksum INTEGER NOT NULL, -- and of the last
	stop_ids     BLOB NOT NULL,
	presence     BLOB NOT NULL,
	month_counts BLOB NOT NULL,
	day_counts   BLOB, -- last, so that reading the other columns skips it
	PRIMARY KEY (network, resolution, month)
);

CREATE VIEW subway_passengers AS
SELECT
	CAST(date AS TEXT) AS use_date,
	line AS line_no,
	name AS station_name,
	boardings AS pass_in,
	alightings AS pass_out,
	CAST(registered AS TEXT) AS reg_date
FROM daily_counts
JOIN stops ON stops.id = stop_id
WHERE network = 'seoul';

CREATE VIEW subway_passengers_time AS
SELECT
	CAST(month AS TEXT) AS use_ym,
	line AS line_no,
	name AS station_name,
	printf('%02d시-%02d시', hour, hour + 1) AS time_term,
	boardings AS pass_in,
	alightings AS pass_out,
	CAST(registered AS TEXT) AS reg_date
FROM hourly_counts
JOIN stops ON stops.id = stop_id
WHERE network = 'seoul';
