// DuckDB's way from counters to riders by station and date. It keeps no readings and spreads nothing into hours.

const readings = (files: string) => `
	SELECT ca, unit, scp, station, date + time AS instant, description, entries, exits
	FROM read_csv('${files}', header = true, auto_detect = false, dateformat = '%m/%d/%Y', columns = {
		n: 'INT', ca: 'TEXT', unit: 'TEXT', scp: 'TEXT', station: 'TEXT', routes: 'TEXT', division: 'TEXT',
		date: 'DATE', time: 'TIME', description: 'TEXT', entries: 'BIGINT', exits: 'BIGINT'})`;

const turnstile = 'WINDOW turnstile AS (PARTITION BY ca, unit, scp ORDER BY instant)';
const each = (sql: (counter: string) => string) => ['entries', 'exits'].map(sql).join(', ');

/** `steps` has each counter's value, rise and span. */
const ridersFrom = (steps: string) => `
	CREATE TABLE riders AS
	WITH ${steps}, counted AS (
		SELECT station, instant, ${each(c => `if(${c}_span <= INTERVAL 48 HOURS, if(${c}_rise >= 0, ${c}_rise, least(-${c}_rise, ${c})), NULL) AS ${c}`)}
		FROM steps
	)
	SELECT station, instant::DATE AS date, ${each(c => `sum(${c}) FILTER (${c} < 10000) AS ${c}`)} FROM counted GROUP BY ALL;
	SELECT sum(entries) AS entries FROM riders`;

/** One window, and so no search for repeated or stray readings: its total is a little off. */
export const bareDifferences = (files: string) =>
	ridersFrom(`steps AS (
		SELECT *, ${each(c => `${c} - lag(${c}) OVER turnstile AS ${c}_rise, instant - lag(instant) OVER turnstile AS ${c}_span`)}
		FROM (${readings(files)}) ${turnstile}
	)`);

const isStray = (c: string) => `
	abs(${c} - lag(${c}) OVER turnstile) >= 10000 AND abs(${c} - lead(${c}) OVER turnstile) >= 10000
	AND abs(lead(${c}) OVER turnstile - lag(${c}) OVER turnstile) < 10000`;

/** Steps 1 to 4 of the rule, which give the very same total. */
export const wholeRule = (files: string) =>
	ridersFrom(`single AS (
		SELECT * FROM (${readings(files)})
		QUALIFY row_number() OVER (PARTITION BY ca, unit, scp, instant ORDER BY description != 'REGULAR', entries DESC) = 1
	), kept AS (
		SELECT ca, unit, scp, station, instant, ${each(c => `if(${isStray(c)}, NULL, ${c}) AS ${c}`)} FROM single ${turnstile}
	), steps AS (
		SELECT *, ${each(c => `${c} - lag(${c} IGNORE NULLS) OVER turnstile AS ${c}_rise, instant - lag(if(${c} IS NULL, NULL, instant) IGNORE NULLS) OVER turnstile AS ${c}_span`)}
		FROM kept ${turnstile}
	)`);
