-- What lists of stations and timetable feeds say, for any network. The JSON is as model/station-list.ts describes it.

CREATE TABLE list_entries (
	network TEXT NOT NULL,
	file_id INTEGER NOT NULL,
	station TEXT NOT NULL
);

CREATE TABLE feed_routes (
	network TEXT NOT NULL,
	file_id INTEGER NOT NULL,
	route   TEXT NOT NULL
);

-- Derived at the end of a run: a network's stops, joined to the above.
CREATE TABLE joined_stations (
	network        TEXT PRIMARY KEY,
	inputs         INTEGER NOT NULL, -- a checksum of what it was made from
	shares_gates   INTEGER NOT NULL,
	line_colours   TEXT NOT NULL,
	places         TEXT NOT NULL,
	running_orders TEXT NOT NULL
);
