-- Format 5's sync wrote a hash of these versions in its ledger, and nothing else about who it was. They are kept so
-- that sync still knows what this database sent then. This comes before the tables that it reads are changed.
CREATE TABLE earlier_versions (version TEXT);

INSERT INTO earlier_versions
SELECT * FROM (
	SELECT version FROM packed_months WHERE network = 'seoul'
	UNION ALL
	SELECT json_group_array(json_array(
		station_name, line_no, station_cd, station_cd_external, station_ename, station_cname, station_jname
	)) FROM subway_info
	UNION ALL
	SELECT version || (SELECT json_group_array(json_array(stop_id, station, routes)) FROM nyc_stops)
	FROM packed_months WHERE network = 'nyc' AND resolution = 'daily'
	UNION ALL
	SELECT group_concat(version)
		|| (SELECT json_group_array(json_array(stop_id, station, routes, latitude, longitude)) FROM nyc_stops)
	FROM packed_months WHERE network = 'nyc'
	UNION ALL
	SELECT group_concat(version) FROM departure_days GROUP BY date / 100
	UNION ALL
	SELECT json_group_array(json_array(rank, file_id, hash, started_at))
	FROM vehicle_files JOIN files ON files.id = file_id JOIN runs ON runs.id = run_id WHERE rank IS NOT NULL
)
WHERE EXISTS (SELECT 1 FROM runs WHERE command = 'sync');
