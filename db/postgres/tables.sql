-- The tables that `sync` creates where they are missing. A blank line separates one table from the next.
-- Dates are text, YYYYMMDD or YYYYMM. COLLATE "C" sorts digits as any other collation does, and indexes them faster.

CREATE TABLE subway_passengers (
	use_date     text COLLATE "C" NOT NULL,
	line_no      text NOT NULL,
	station_name text NOT NULL,
	pass_in      bigint NOT NULL,
	pass_out     bigint NOT NULL,
	reg_date     text COLLATE "C",
	PRIMARY KEY (use_date, line_no, station_name)
);
CREATE INDEX ON subway_passengers (station_name);

CREATE TABLE subway_passengers_time (
	use_ym       text COLLATE "C" NOT NULL,
	line_no      text NOT NULL,
	station_name text NOT NULL,
	time_term    text NOT NULL,
	pass_in      bigint NOT NULL,
	pass_out     bigint NOT NULL,
	reg_date     text COLLATE "C",
	PRIMARY KEY (use_ym, line_no, station_name, time_term)
);
CREATE INDEX ON subway_passengers_time (station_name);

CREATE TABLE subway_info (
	station_name        text NOT NULL,
	line_no             text NOT NULL,
	station_cd          text,
	station_cd_external text,
	station_ename       text,
	station_cname       text,
	station_jname       text,
	PRIMARY KEY (line_no, station_name)
);

CREATE TABLE nyc_station_days (
	date    text COLLATE "C" NOT NULL,
	station text NOT NULL,
	routes  text NOT NULL,
	entries bigint NOT NULL,
	exits   bigint NOT NULL,
	PRIMARY KEY (date, station, routes)
);
CREATE INDEX ON nyc_station_days (station);

CREATE TABLE nyc_station_seasons (
	station     text NOT NULL,
	routes      text NOT NULL,
	season      text NOT NULL,
	daypart     text NOT NULL,
	avg_entries double precision,
	avg_exits   double precision,
	latitude    double precision,
	longitude   double precision,
	PRIMARY KEY (season, daypart, station, routes)
);

-- It has no key: two trains can leave one station for one place in the same minute.
CREATE TABLE ns_departures (
	station           text NOT NULL,
	train_category    text,
	direction         text,
	planned_departure timestamptz NOT NULL,
	actual_departure  timestamptz,
	delay_seconds     integer,
	status            text,
	cancelled         boolean NOT NULL,
	ingested_at       timestamptz
);
CREATE INDEX ON ns_departures (planned_departure);
CREATE INDEX ON ns_departures (station);

-- Not a primary key, because a train's category can be unknown.
CREATE TABLE delay_summary (
	station           text NOT NULL,
	date              text COLLATE "C" NOT NULL,
	train_category    text,
	avg_delay_seconds double precision,
	max_delay_seconds integer,
	total_departures  integer NOT NULL,
	on_time_pct       double precision,
	UNIQUE (date, station, train_category)
);

CREATE TABLE rdw_vehicles (
	kenteken               text COLLATE "C" PRIMARY KEY,
	voertuigsoort          text,
	merk                   text,
	handelsbenaming        text,
	eerste_kleur           text,
	aantal_deuren          integer,
	aantal_zitplaatsen     integer,
	catalogusprijs         bigint,
	datum_eerste_toelating text COLLATE "C",
	vervaldatum_apk        text COLLATE "C"
);

-- The tables that all networks share have no primary key, because a line or a category can be null.
CREATE TABLE ridership_days (
	network    text NOT NULL,
	date       text COLLATE "C" NOT NULL,
	line       text,
	station    text NOT NULL,
	boardings  bigint,
	alightings bigint
);
CREATE INDEX ON ridership_days (date);
CREATE INDEX ON ridership_days (station);

CREATE TABLE ridership_hours (
	network    text NOT NULL,
	date       text COLLATE "C" NOT NULL,
	hour       integer NOT NULL,
	line       text,
	station    text NOT NULL,
	category   text,
	boardings  bigint,
	alightings bigint
);
CREATE INDEX ON ridership_hours (date);
CREATE INDEX ON ridership_hours (station);

CREATE TABLE ridership_months (
	network    text NOT NULL,
	month      text COLLATE "C" NOT NULL,
	line       text,
	station    text NOT NULL,
	category   text,
	boardings  bigint,
	alightings bigint
);
CREATE INDEX ON ridership_months (month);

CREATE TABLE network_stations (
	network   text NOT NULL,
	line      text,
	station   text NOT NULL,
	place     text,
	area      text,
	latitude  double precision,
	longitude double precision
);

CREATE TABLE train_crowding (
	network      text NOT NULL,
	survey       text NOT NULL,
	day_type     text NOT NULL,
	line         text,
	station      text NOT NULL,
	direction    text NOT NULL,
	time         text NOT NULL,
	crowding_pct double precision
);

-- What each month was, on both sides, when it was last known to agree. Without it, sync compares the rows.
CREATE TABLE subway_tui_sync (
	table_name text NOT NULL,
	month      text NOT NULL, -- YYYYMM, or 'all' for a table that is replaced whole
	version    text NOT NULL, -- of the rows in SQLite; then a space, and which database sent them
	stamp      text NOT NULL, -- of the rows here
	is_sample  boolean NOT NULL,
	synced_at  timestamptz NOT NULL DEFAULT now(),
	PRIMARY KEY (table_name, month)
);
