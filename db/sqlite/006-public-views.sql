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

-- Grouped, it is worked out once and given an index when a query joins it.
CREATE VIEW network_stations AS
SELECT network, line, station, place, area, latitude, longitude
FROM stop_names LEFT JOIN stop_places USING (stop_id)
GROUP BY network, stop_id;

CREATE VIEW ridership_hours AS
SELECT
	slots.network, CAST(month * 100 + day AS TEXT) AS date, slot AS hour, named.line, named.station, category,
	boardings, alightings
FROM (
	SELECT network, month, day, slot, stop_id, category, boardings, alightings FROM count_slots WHERE grain = 'day-hour'
	UNION ALL
	SELECT network, month, day, slot, stop_id, category, boardings, NULL FROM boarding_slots
) AS slots
CROSS JOIN stop_names AS named USING (stop_id);

-- How much of a month each grain counts. Days are counted only where there is a choice to make.
CREATE VIEW grain_extents AS
SELECT *, max(stops) OVER rivals AS most_stops, CASE
	WHEN count(*) OVER rivals = 1 THEN NULL
	WHEN grain = 'day' THEN (
		SELECT count(DISTINCT slot) FROM count_slots AS own
		WHERE own.network = stored.network AND own.grain = 'day' AND own.month = stored.month
	)
	WHEN grain = 'day-hour' THEN (
		SELECT count(DISTINCT day) FROM counts AS own
		WHERE own.network = stored.network AND own.grain = 'day-hour' AND own.month = stored.month
	) + (SELECT count(DISTINCT day) FROM boarding_hours AS own WHERE own.network = stored.network AND own.month = stored.month)
	ELSE 0 + strftime('%d', printf('%d-%02d-01', month / 100, month % 100), '+1 month', '-1 day')
END AS days
FROM (
	SELECT network, month, grain, max(length(stop_ids)) / 4 AS stops, count(DISTINCT nullif(category, '')) AS categories
	FROM packed_months GROUP BY network, month, grain
) AS stored
WINDOW rivals AS (PARTITION BY network, month);

-- A month's days come from its daily counts, unless its hours have more days and about as many stops. That is the rule
-- of source/query/ridership.ts.
CREATE VIEW day_grains AS
SELECT network, month, max(grain = 'day' AND categories > 0) AS has_day_categories, CASE
	WHEN count(*) = 1 THEN min(grain)
	WHEN sum(iif(grain = 'day', -days, days)) > 0 AND sum(iif(grain = 'day', -0.75 * stops, stops)) >= 0 THEN 'day-hour'
	ELSE 'day'
END AS grain
FROM grain_extents WHERE grain IN ('day', 'day-hour') GROUP BY network, month;

-- Most daily counts have no categories to add up, and sorting them would take most of the time.
CREATE VIEW ridership_days (network, date, line, station, boardings, alightings) AS
SELECT chosen.network, CAST(month * 100 + slot + 1 AS TEXT), named.line, named.station, boardings, alightings
FROM day_grains AS chosen
CROSS JOIN count_slots USING (network, grain, month)
CROSS JOIN stop_names AS named USING (stop_id)
WHERE chosen.grain = 'day' AND NOT has_day_categories
UNION ALL
SELECT chosen.network, CAST(month * 100 + slot + 1 AS TEXT), named.line, named.station, sum(boardings), sum(alightings)
FROM day_grains AS chosen
CROSS JOIN count_slots USING (network, grain, month)
CROSS JOIN stop_names AS named USING (stop_id)
WHERE chosen.grain = 'day' AND has_day_categories
GROUP BY chosen.network, month, slot, stop_id
UNION ALL
SELECT chosen.network, CAST(month * 100 + day AS TEXT), named.line, named.station, sum(boardings), sum(alightings)
FROM day_grains AS chosen
CROSS JOIN count_sums USING (network, grain, month)
CROSS JOIN stop_names AS named USING (stop_id)
GROUP BY chosen.network, month, day, stop_id
UNION ALL
SELECT chosen.network, CAST(month * 100 + day AS TEXT), line, station, sum(boardings), NULL
FROM day_grains AS chosen
CROSS JOIN boarding_sums USING (network, month)
CROSS JOIN stop_names USING (stop_id)
WHERE grain = 'day-hour'
GROUP BY chosen.network, month, day, stop_id;

-- A month's total does not say how much it covers, so a grain with few of the stops or days gives way. Then one with
-- categories leads, and then the order is a report's.
CREATE VIEW month_grains AS
SELECT network, month, grain FROM (
	SELECT *, row_number() OVER (
		PARTITION BY network, month
		ORDER BY stops >= 0.75 * most_stops DESC, days DESC, categories > 1 DESC,
			instr('day, day-hour, month-hour, month,', grain || ',')
	) AS rank
	FROM grain_extents
)
WHERE rank = 1;

CREATE VIEW ridership_months (network, month, line, station, category, boardings, alightings) AS
SELECT chosen.network, CAST(month AS TEXT), named.line, named.station, category, sum(boardings), sum(alightings)
FROM month_grains AS chosen
CROSS JOIN count_slots USING (network, grain, month)
CROSS JOIN stop_names AS named USING (stop_id)
WHERE chosen.grain IN ('day', 'month')
GROUP BY chosen.network, month, stop_id, category
UNION ALL
SELECT chosen.network, CAST(month AS TEXT), named.line, named.station, category, sum(boardings), sum(alightings)
FROM month_grains AS chosen
CROSS JOIN count_sums USING (network, grain, month)
CROSS JOIN stop_names AS named USING (stop_id)
GROUP BY chosen.network, month, stop_id, category
UNION ALL
SELECT chosen.network, CAST(month AS TEXT), line, station, category, sum(boardings), NULL
FROM month_grains AS chosen
CROSS JOIN boarding_sums USING (network, month)
CROSS JOIN stop_names USING (stop_id)
WHERE grain = 'day-hour'
GROUP BY chosen.network, month, stop_id, category;
