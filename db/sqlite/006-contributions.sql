-- Files are evidence, and facts are derived from it. Tables renamed to format5_… become contributions, and are then
-- dropped, in the same transaction.

-- From here on `state` is current for a file that stands, and removed once it has been taken out.
ALTER TABLE files ADD COLUMN location TEXT; -- its full path, or its address
-- The file whose contributions it stands for: itself, or an earlier one with the same bytes. A live poll has none.
ALTER TABLE files ADD COLUMN evidence_id INTEGER;
-- What its own contributions hold: all; or part, when it must be read again. Format 5 kept only the rows that won:
-- `winners`, or `some` for a file that is known to have lost rows.
ALTER TABLE files ADD COLUMN kept TEXT;
-- It hides what earlier runs gave to its months.
ALTER TABLE files ADD COLUMN is_replacing INTEGER NOT NULL DEFAULT 0;
-- JSON: the flags that said how to read it.
ALTER TABLE files ADD COLUMN read_with TEXT;

UPDATE files SET
	evidence_id = id,
	kept = CASE WHEN state = 'emptied' THEN 'part' WHEN duplicates > read / 50 THEN 'some' ELSE 'winners' END,
	state = iif(is_sample AND state = 'emptied', 'removed', 'current')
WHERE status = 'imported';

DROP INDEX imported_files_by_kind;
CREATE INDEX standing_files_by_kind ON files (kind) WHERE state = 'current';
CREATE INDEX standing_files_by_location ON files (location) WHERE state = 'current';
CREATE INDEX standing_files_by_evidence ON files (evidence_id) WHERE state = 'current';

-- A file's cleaned rows, which are never changed. source/store/blobs.ts gives their layout.
CREATE TABLE contributions (
	id      INTEGER PRIMARY KEY,
	file_id INTEGER NOT NULL,
	shelf   TEXT NOT NULL,    -- the facts that they are for
	month   INTEGER NOT NULL, -- YYYYMM; 0 for a list
	part    INTEGER NOT NULL, -- a day or week, where a shelf divides its months
	data    BLOB NOT NULL
);
CREATE INDEX contributions_by_month ON contributions (shelf, month, file_id, part);
CREATE INDEX contributions_by_file ON contributions (file_id, shelf, month);

-- Tells this database from others that write to the same place.
CREATE TABLE database_id (id TEXT NOT NULL);
INSERT INTO database_id VALUES (lower(hex(randomblob(16))));

DROP VIEW subway_passengers;
DROP VIEW subway_passengers_time;
ALTER TABLE daily_counts RENAME TO format5_daily_counts;
ALTER TABLE hourly_counts RENAME TO format5_hourly_counts;
ALTER TABLE packed_months RENAME TO format5_packed_months;

-- Registration dates, which most of a month's stops share: YYYYMMDD, or at the grain `day` one for each day, with
-- spaces where there is none.
CREATE TABLE registration_dates (
	id    INTEGER PRIMARY KEY,
	dates TEXT NOT NULL UNIQUE
);

-- Every network's counts, at the grain that its files have. They are stored wide, which is many times faster to write
-- than a row for each number. A slot is a day of the month, from 0, at the grain `day`; an hour at `month-hour` and
-- `day-hour`; and there is only slot 0 at `month`. A slot with no data is null, as is a direction that is not counted.
CREATE TABLE counts (
	network    TEXT NOT NULL,
	grain      TEXT NOT NULL,
	month      INTEGER NOT NULL,
	day        INTEGER NOT NULL, -- of the month, at the grain `day-hour`; else 0
	stop_id    INTEGER NOT NULL,
	category   TEXT NOT NULL,    -- empty for all riders
	dates_id   INTEGER,          -- when the publisher registered them
	in_0 INTEGER, out_0 INTEGER, in_1 INTEGER, out_1 INTEGER, in_2 INTEGER, out_2 INTEGER,
	in_3 INTEGER, out_3 INTEGER, in_4 INTEGER, out_4 INTEGER, in_5 INTEGER, out_5 INTEGER,
	in_6 INTEGER, out_6 INTEGER, in_7 INTEGER, out_7 INTEGER, in_8 INTEGER, out_8 INTEGER,
	in_9 INTEGER, out_9 INTEGER, in_10 INTEGER, out_10 INTEGER, in_11 INTEGER, out_11 INTEGER,
	in_12 INTEGER, out_12 INTEGER, in_13 INTEGER, out_13 INTEGER, in_14 INTEGER, out_14 INTEGER,
	in_15 INTEGER, out_15 INTEGER, in_16 INTEGER, out_16 INTEGER, in_17 INTEGER, out_17 INTEGER,
	in_18 INTEGER, out_18 INTEGER, in_19 INTEGER, out_19 INTEGER, in_20 INTEGER, out_20 INTEGER,
	in_21 INTEGER, out_21 INTEGER, in_22 INTEGER, out_22 INTEGER, in_23 INTEGER, out_23 INTEGER,
	in_24 INTEGER, out_24 INTEGER, in_25 INTEGER, out_25 INTEGER, in_26 INTEGER, out_26 INTEGER,
	in_27 INTEGER, out_27 INTEGER, in_28 INTEGER, out_28 INTEGER, in_29 INTEGER, out_29 INTEGER,
	in_30 INTEGER, out_30 INTEGER,
	PRIMARY KEY (network, grain, month, day, stop_id, category)
) WITHOUT ROWID;

CREATE TABLE categories (
	id   INTEGER PRIMARY KEY,
	name TEXT NOT NULL UNIQUE -- empty for all riders
);

-- In place of `counts`, for the months of the grain `day-hour` that have no alightings. With a dozen fares that is
-- 150,000 rows a month, which take under half the room here.
CREATE TABLE boarding_hours (
	network     TEXT NOT NULL,
	month       INTEGER NOT NULL,
	day         INTEGER NOT NULL,
	stop_id     INTEGER NOT NULL,
	category_id INTEGER NOT NULL,
	in_0 INTEGER, in_1 INTEGER, in_2 INTEGER, in_3 INTEGER, in_4 INTEGER, in_5 INTEGER,
	in_6 INTEGER, in_7 INTEGER, in_8 INTEGER, in_9 INTEGER, in_10 INTEGER, in_11 INTEGER,
	in_12 INTEGER, in_13 INTEGER, in_14 INTEGER, in_15 INTEGER, in_16 INTEGER, in_17 INTEGER,
	in_18 INTEGER, in_19 INTEGER, in_20 INTEGER, in_21 INTEGER, in_22 INTEGER, in_23 INTEGER,
	PRIMARY KEY (network, month, day, stop_id, category_id)
) WITHOUT ROWID;

-- Derived, and written with the counts: each month as little-endian arrays, which views add up in place of scanning
-- rows. source/query/packed-month.ts gives their layout.
CREATE TABLE packed_months (
	network      TEXT NOT NULL,
	grain        TEXT NOT NULL,
	category     TEXT NOT NULL, -- empty for all riders together
	resolution   TEXT NOT NULL, -- daily or hourly; hours by day are packed both ways
	month        INTEGER NOT NULL,
	version      TEXT NOT NULL, -- random, and new each time the month is resolved
	sides        INTEGER NOT NULL, -- 1 where there are boardings alone; then both arrays of counts are narrowed
	checksum     INTEGER NOT NULL, -- CRC-32 of the next three blobs: SQLite would not notice damage inside them
	day_checksum INTEGER NOT NULL, -- and of the last
	stop_ids     BLOB NOT NULL,
	presence     BLOB NOT NULL,
	month_counts BLOB NOT NULL,
	day_counts   BLOB, -- last, so that reading the other columns skips it
	PRIMARY KEY (network, grain, category, resolution, month)
);

-- A row for each slot. CROSS JOIN fixes the order of a join.
CREATE VIEW count_slots AS
SELECT
	counts.network, grain, month, day, slot, stop_id, line, name AS station, nullif(category, '') AS category,
	CASE slot
		WHEN 0 THEN in_0 WHEN 1 THEN in_1 WHEN 2 THEN in_2 WHEN 3 THEN in_3 WHEN 4 THEN in_4 WHEN 5 THEN in_5
		WHEN 6 THEN in_6 WHEN 7 THEN in_7 WHEN 8 THEN in_8 WHEN 9 THEN in_9 WHEN 10 THEN in_10 WHEN 11 THEN in_11
		WHEN 12 THEN in_12 WHEN 13 THEN in_13 WHEN 14 THEN in_14 WHEN 15 THEN in_15 WHEN 16 THEN in_16 WHEN 17 THEN in_17
		WHEN 18 THEN in_18 WHEN 19 THEN in_19 WHEN 20 THEN in_20 WHEN 21 THEN in_21 WHEN 22 THEN in_22 WHEN 23 THEN in_23
		WHEN 24 THEN in_24 WHEN 25 THEN in_25 WHEN 26 THEN in_26 WHEN 27 THEN in_27 WHEN 28 THEN in_28 WHEN 29 THEN in_29
		WHEN 30 THEN in_30
	END AS boardings,
	CASE slot
		WHEN 0 THEN out_0 WHEN 1 THEN out_1 WHEN 2 THEN out_2 WHEN 3 THEN out_3 WHEN 4 THEN out_4 WHEN 5 THEN out_5
		WHEN 6 THEN out_6 WHEN 7 THEN out_7 WHEN 8 THEN out_8 WHEN 9 THEN out_9 WHEN 10 THEN out_10 WHEN 11 THEN out_11
		WHEN 12 THEN out_12 WHEN 13 THEN out_13 WHEN 14 THEN out_14 WHEN 15 THEN out_15 WHEN 16 THEN out_16 WHEN 17 THEN out_17
		WHEN 18 THEN out_18 WHEN 19 THEN out_19 WHEN 20 THEN out_20 WHEN 21 THEN out_21 WHEN 22 THEN out_22 WHEN 23 THEN out_23
		WHEN 24 THEN out_24 WHEN 25 THEN out_25 WHEN 26 THEN out_26 WHEN 27 THEN out_27 WHEN 28 THEN out_28 WHEN 29 THEN out_29
		WHEN 30 THEN out_30
	END AS alightings,
	nullif(substr(dates, iif(grain = 'day', slot * 8 + 1, 1), 8), '        ') AS registered
FROM counts
CROSS JOIN stops ON stops.id = stop_id
LEFT JOIN registration_dates ON registration_dates.id = dates_id
CROSS JOIN (
	SELECT key AS slot FROM json_each('[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]')
)
WHERE boardings IS NOT NULL OR alightings IS NOT NULL;

-- A row of hours, added up.
CREATE VIEW count_sums AS
SELECT
	counts.network, grain, month, day, stop_id, line, name AS station, nullif(category, '') AS category,
	in_0 + in_1 + in_2 + in_3 + in_4 + in_5 + in_6 + in_7
		+ in_8 + in_9 + in_10 + in_11 + in_12 + in_13 + in_14 + in_15
		+ in_16 + in_17 + in_18 + in_19 + in_20 + in_21 + in_22 + in_23 AS boardings,
	out_0 + out_1 + out_2 + out_3 + out_4 + out_5 + out_6 + out_7
		+ out_8 + out_9 + out_10 + out_11 + out_12 + out_13 + out_14 + out_15
		+ out_16 + out_17 + out_18 + out_19 + out_20 + out_21 + out_22 + out_23 AS alightings
FROM counts
CROSS JOIN stops ON stops.id = stop_id
WHERE grain IN ('month-hour', 'day-hour');

-- The same two, for `boarding_hours`.
CREATE VIEW boarding_slots AS
SELECT network, month, day, slot, stop_id, nullif(name, '') AS category,
	CASE slot
		WHEN 0 THEN in_0 WHEN 1 THEN in_1 WHEN 2 THEN in_2 WHEN 3 THEN in_3 WHEN 4 THEN in_4 WHEN 5 THEN in_5
		WHEN 6 THEN in_6 WHEN 7 THEN in_7 WHEN 8 THEN in_8 WHEN 9 THEN in_9 WHEN 10 THEN in_10 WHEN 11 THEN in_11
		WHEN 12 THEN in_12 WHEN 13 THEN in_13 WHEN 14 THEN in_14 WHEN 15 THEN in_15 WHEN 16 THEN in_16 WHEN 17 THEN in_17
		WHEN 18 THEN in_18 WHEN 19 THEN in_19 WHEN 20 THEN in_20 WHEN 21 THEN in_21 WHEN 22 THEN in_22 WHEN 23 THEN in_23
	END AS boardings
FROM boarding_hours
CROSS JOIN categories ON categories.id = category_id
CROSS JOIN (SELECT key AS slot FROM json_each('[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]'));

CREATE VIEW boarding_sums AS
SELECT network, month, day, stop_id, nullif(name, '') AS category,
	in_0 + in_1 + in_2 + in_3 + in_4 + in_5 + in_6 + in_7 + in_8 + in_9 + in_10 + in_11
		+ in_12 + in_13 + in_14 + in_15 + in_16 + in_17 + in_18 + in_19 + in_20 + in_21 + in_22 + in_23 AS boardings
FROM boarding_hours
CROSS JOIN categories ON categories.id = category_id;

CREATE VIEW subway_passengers AS
SELECT
	CAST(month * 100 + slot + 1 AS TEXT) AS use_date,
	line AS line_no,
	station AS station_name,
	CAST(boardings AS INTEGER) AS pass_in,
	CAST(alightings AS INTEGER) AS pass_out,
	CAST(registered AS TEXT) AS reg_date
FROM count_slots
WHERE network = 'seoul' AND grain = 'day';

CREATE VIEW subway_passengers_time AS
SELECT
	CAST(month AS TEXT) AS use_ym,
	line AS line_no,
	station AS station_name,
	printf('%02d시-%02d시', slot, slot + 1) AS time_term,
	CAST(boardings AS INTEGER) AS pass_in,
	CAST(alightings AS INTEGER) AS pass_out,
	CAST(registered AS TEXT) AS reg_date
FROM count_slots
WHERE network = 'seoul' AND grain = 'month-hour';
