-- Inside the trains: crowding, running times and changes. Lines and stations are as the files spell them.

-- How full the trains are that leave a platform, in per cent of their rated capacity.
CREATE TABLE crowding_platforms (
	network       TEXT NOT NULL,
	month         INTEGER NOT NULL, -- of the survey; December where only its year is known
	day_type      TEXT NOT NULL,    -- workday, saturday, sunday or holiday
	line          TEXT NOT NULL,
	station       TEXT NOT NULL,
	direction     TEXT NOT NULL,
	platform_code TEXT NOT NULL,
	percents      TEXT NOT NULL,    -- JSON: 48 half hours from 04:00, with 0 where no train was measured
	PRIMARY KEY (network, month, day_type, line, station, direction)
) WITHOUT ROWID;

-- A year names its last survey, and the earlier ones have their month.
CREATE VIEW crowding_surveys AS
SELECT network, month,
	CAST(CASE WHEN month = max(month) OVER (PARTITION BY network, month / 100) THEN month / 100 ELSE month END AS TEXT) AS survey
FROM (SELECT DISTINCT network, month FROM crowding_platforms);

CREATE VIEW train_crowding AS
SELECT network, survey, day_type, line, station, direction,
	printf('%02d:%02d', (key / 2 + 4) % 24, key % 2 * 30) AS time, CAST(value AS REAL) AS crowding_pct
FROM crowding_surveys
CROSS JOIN crowding_platforms USING (network, month)
CROSS JOIN json_each(percents)
WHERE value > 0;

-- A line's stations in the file's order, each with the run that leads to it, without the stop at the platform.
CREATE TABLE running_times (
	network TEXT NOT NULL,
	line    TEXT NOT NULL,
	station TEXT NOT NULL,
	seconds INTEGER NOT NULL
);

CREATE TABLE change_walks (
	network TEXT NOT NULL,
	line    TEXT NOT NULL,
	station TEXT NOT NULL,
	to_line TEXT NOT NULL,
	seconds INTEGER NOT NULL
);

-- The people a day who change trains inside a station, and so pass no gate there.
CREATE TABLE changing_riders (
	network  TEXT NOT NULL,
	month    INTEGER NOT NULL, -- of the survey; December where only its year is known
	station  TEXT NOT NULL,
	workday  INTEGER NOT NULL,
	saturday INTEGER NOT NULL,
	sunday   INTEGER NOT NULL,
	PRIMARY KEY (network, month, station)
) WITHOUT ROWID;
