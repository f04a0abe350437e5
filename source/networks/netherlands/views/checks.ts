import {listed} from '../../../language/messages.ts';
import {counted, grouped} from '../../../model/wording.ts';
import type {Data} from '../../../store/data.ts';
import type {Check, Finding} from '../../../views/view.ts';
import {dutchDateTime} from '../dutch-time.ts';
import {
	type DepartureFaults,
	departureFaults,
	latestBoards,
	longestDelay,
	rejectedDepartures,
} from '../store/departure-queries.ts';
import {departuresOf} from '../store/departures.ts';
import {pollSpans} from '../store/polls.ts';
import {describeAge} from './select-departures.ts';
import {dutchStationChoices} from './tally-delays.ts';

const mostAge = 2 * 3_600_000;

const pass = (finding: string): Finding => ({status: 'pass', finding});

function problem(status: 'warning' | 'fail', finding: string, affects: string, nextStep: string): Finding {
	return {status, finding, affects, nextStep};
}

/** The importer stores no such row, so something else has changed the database. */
function altered(count: number, fault: string): Finding {
	return problem(
		'fail',
		`${counted(count, 'stored departure has', 'stored departures have')} ${fault}.`,
		'ns_departures and delay_summary, and what sync and export make of them.',
		'Another program changed the database. Import those months again with --replace.',
	);
}

function ofDepartures(name: string, run: (faults: DepartureFaults, data: Data) => Finding): Check {
	return {
		name,
		run(data) {
			const faults = data.cached('departure faults', () => departureFaults(data.db));
			return faults.departures > 0 ? [run(faults, data)] : [];
		},
	};
}

function presence(name: string, fault: 'withoutStation' | 'withoutTime', what: string): Check {
	return ofDepartures(name, (faults, {db}) => {
		if (faults[fault] > 0) return altered(faults[fault], `no ${what}`);
		const rejected = rejectedDepartures(db, fault === 'withoutStation' ? 'station' : 'planned');
		if (rejected === 0) return pass(`Every departure has a ${what} (${grouped(faults.departures)} checked).`);
		return problem(
			'warning',
			`${counted(rejected, 'departure was', 'departures were')} rejected for want of a ${what}.`,
			'Delay figures leave those trains out.',
			'`subway-tui history --rejected` lists them.',
		);
	});
}

const knownStations = ofDepartures('departure-station-known', (_, data) => {
	const stations = dutchStationChoices(data);
	const unknown = stations.filter(({name, code}) => name === code).map(({code}) => code);
	if (unknown.length === 0) return pass(`Every station code is known (${grouped(stations.length)} checked).`);
	const hasList = data.kinds().includes('rdt-stations');
	return problem(
		hasList ? 'fail' : 'warning',
		`${hasList ? 'The station list does not have' : 'No station list is imported to look up'} ${listed(unknown, 8)}.`,
		'Those stations have no name or place on the map, and a mistyped code splits a station in two.',
		'Check the codes given to --at and --station, and import the latest stations.csv from rijdendetreinen.nl/open-data.',
	);
});

const noNegativeDelay = ofDepartures('delay-not-negative', ({negative}) =>
	negative > 0 ? altered(negative, 'a negative delay') : pass('No delay is negative.'),
);

const noLongDelay = ofDepartures('delay-under-two-hours', ({longOnBoards, longInArchive}, data) => {
	if (longOnBoards + longInArchive === 0) return pass('No delay is two hours or more.');
	const {stationId, planned, delay} = longestDelay(data.db);
	const worst = `${grouped(delay / 60)} minutes, at ${departuresOf(data).stationOfId[stationId]?.name ?? 'no station'} on ${dutchDateTime(planned)}`;
	return problem(
		// The archive records what did happen, and a month of the whole country has a few such trains.
		longOnBoards > 0 ? 'fail' : 'warning',
		`${counted(longOnBoards + longInArchive, 'departure is', 'departures are')} two hours or more late; the worst by ${worst}.`,
		'Averages and maxima include them. Percentiles and the on-time rate hardly move.',
		'A long delay can be real. To see them: subway-tui sql "SELECT * FROM ns_departures WHERE delay_seconds >= 7200".',
	);
});

const freshness: Check = {
	name: 'departures-fresh',
	run(data) {
		const latestPolls = new Map(pollSpans(data.db).map(span => [span.station, span]));
		if (latestPolls.size === 0) return [];
		const {stationOfId} = departuresOf(data);
		const seenAt = new Map(latestBoards(data.db).map(board => [stationOfId[board.stationId]?.code, board.seenAt]));
		const stale = [...latestPolls.values()].flatMap(({station, isAnswered}) => {
			const seen = seenAt.get(station);
			if (seen !== undefined && Date.now() - seen < mostAge) return [];
			const age = seen === undefined ? 'none yet' : describeAge(seen);
			return [`${station} (${age}${isAnswered ? '' : '; its last poll failed'})`];
		});
		if (stale.length === 0) {
			return [pass(`Every watched station has a board under two hours old (${grouped(latestPolls.size)} checked).`)];
		}
		return [
			problem(
				'fail',
				`There is no board under two hours old for ${listed(stale, 6)}.`,
				'The board is out of date, and delay figures miss the trains since then.',
				'Start `subway-tui watch --ns` again; `subway-tui history` says why a poll failed.',
			),
		];
	},
};

export const departureChecks: Check[] = [
	presence('departure-has-station', 'withoutStation', 'station code'),
	knownStations,
	noNegativeDelay,
	noLongDelay,
	presence('departure-has-time', 'withoutTime', 'planned time'),
	freshness,
];
