-- The views that every network shares.

CREATE VIEW ridership_hours AS
SELECT network, CAST(month * 100 + day AS TEXT) AS date, slot AS hour, line, station, category, boardings, alightings
FROM count_slots
WHERE grain = 'day-hour';

-- Of the grains that count a month's riders, this view and the next take one.
CREATE VIEW ridership_days AS
SELECT network, CAST(date AS TEXT) AS date, line, station, sum(boardings) AS boardings, sum(alightings) AS alightings
FROM (
	SELECT network, month * 100 + slot + 1 AS date, line, station, boardings, alightings FROM count_slots WHERE grain = 'day'
	UNION ALL
	SELECT network, month * 100 + day, line, station, boardings, alightings FROM count_sums
	WHERE grain = 'day-hour' AND (network, month) NOT IN (SELECT network, month FROM packed_months WHERE grain = 'day')
)
GROUP BY network, date, line, station;

CREATE VIEW ridership_months AS
WITH ranks (grain, rank) AS (VALUES ('day', 1), ('day-hour', 2), ('month-hour', 3), ('month', 4)),
-- Beside min(), SQLite takes the grain from the same row.
chosen AS (SELECT network, month, grain, min(rank) FROM packed_months JOIN ranks USING (grain) GROUP BY network, month)
SELECT
	network, CAST(month AS TEXT) AS month, line, station, category,
	sum(boardings) AS boardings, sum(alightings) AS alightings
FROM chosen
CROSS JOIN count_slots USING (network, grain, month)
GROUP BY network, chosen.month, line, station, category;
