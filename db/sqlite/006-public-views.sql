-- The views that every network shares. CROSS JOIN fixes the order of a join.

-- A line and a station name one stop in every view, so namesakes are told apart by the publisher's id.
CREATE VIEW stop_names AS
SELECT id AS stop_id, network, nullif(line, '') AS line, name || coalesce(' (' || namesake_code || ')', '') AS station, namesake_code
FROM (
	SELECT *, iif(count(*) OVER (PARTITION BY network, line, name) > 1, nullif(stop_code, ''), NULL) AS namesake_code
	FROM stops
);

-- Derived by source/store/stop-places.ts, at the end of a run.
CREATE TABLE stop_places (
	stop_id   INTEGER PRIMARY KEY,
	place     TEXT NOT NULL,
	area      TEXT,
	latitude  REAL,
	longitude REAL
);

-- What each network's rows there were worked out from.
CREATE TABLE placed_networks (
	network TEXT PRIMARY KEY,
	inputs  TEXT NOT NULL
) WITHOUT ROWID;

CREATE VIEW network_stations AS
SELECT network, line, station, place, area, latitude, longitude FROM stop_names LEFT JOIN stop_places USING (stop_id);

CREATE VIEW ridership_hours AS
SELECT
	slots.network, CAST(month * 100 + day AS TEXT) AS date, slot AS hour, named.line, named.station, category,
	boardings, alightings
FROM count_slots AS slots
CROSS JOIN stop_names AS named USING (stop_id)
WHERE grain = 'day-hour';

-- Hours are added up only in the months that have no daily counts, as in a report.
CREATE VIEW ridership_days AS
SELECT days.network, CAST(date AS TEXT) AS date, line, station, boardings, alightings
FROM (
	SELECT network, month * 100 + slot + 1 AS date, stop_id, sum(boardings) AS boardings, sum(alightings) AS alightings
	FROM count_slots WHERE grain = 'day'
	GROUP BY network, month, slot, stop_id
	UNION ALL
	SELECT network, month * 100 + day, stop_id, sum(boardings), sum(alightings)
	FROM count_sums
	WHERE grain = 'day-hour' AND (network, month) NOT IN (SELECT network, month FROM packed_months WHERE grain = 'day')
	GROUP BY network, month, day, stop_id
) AS days
CROSS JOIN stop_names USING (stop_id);

-- Of the grains that count a month's riders, the one that `ridership_months` takes. That view does not say how much a
-- row covers, so a grain with few of the stops or days gives way. Then one with categories leads, and then the order
-- is a report's.
CREATE VIEW month_grains AS
WITH stored AS (
	SELECT network, month, grain, max(length(stop_ids)) AS stops, count(DISTINCT nullif(category, '')) AS categories
	FROM packed_months GROUP BY network, month, grain
),
measured AS (
	SELECT *, stops >= 0.9 * max(stops) OVER rivals AS is_wide, CASE
		WHEN count(*) OVER rivals = 1 THEN 0
		WHEN grain = 'day' THEN (
			SELECT count(DISTINCT slot) FROM count_slots AS own
			WHERE (own.network, own.grain, own.month) = (stored.network, 'day', stored.month)
		)
		WHEN grain = 'day-hour' THEN (
			SELECT count(DISTINCT day) FROM counts AS own
			WHERE (own.network, own.grain, own.month) = (stored.network, 'day-hour', stored.month)
		)
		ELSE 0 + strftime('%d', printf('%d-%02d-01', month / 100, month % 100), '+1 month', '-1 day')
	END AS days
	FROM stored
	WINDOW rivals AS (PARTITION BY network, month)
)
SELECT network, month, grain FROM (
	SELECT *, row_number() OVER (
		PARTITION BY network, month
		ORDER BY is_wide DESC, days DESC, categories > 1 DESC, instr('day, day-hour, month-hour, month,', grain || ',')
	) AS rank
	FROM measured
)
WHERE rank = 1;

CREATE VIEW ridership_months AS
SELECT months.network, CAST(month AS TEXT) AS month, line, station, category, boardings, alightings
FROM (
	SELECT network, month, stop_id, category, sum(boardings) AS boardings, sum(alightings) AS alightings
	FROM month_grains CROSS JOIN count_slots USING (network, grain, month)
	WHERE month_grains.grain IN ('day', 'month')
	GROUP BY network, month, stop_id, category
	UNION ALL
	SELECT network, month, stop_id, category, sum(boardings), sum(alightings)
	FROM month_grains CROSS JOIN count_sums USING (network, grain, month)
	GROUP BY network, month, stop_id, category
) AS months
CROSS JOIN stop_names USING (stop_id);
