import {t} from '../../../language/messages.ts';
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
function altered(finding: string): Finding {
	return problem(
		'fail',
		finding,
		t('The views ns_departures and delay_summary, and what sync and export make of them.'),
		t('Another program changed the database. Import those months again with --replace.'),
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

function presence(name: string, fault: 'withoutStation' | 'withoutTime', cell: 'station' | 'planned'): Check {
	return ofDepartures(name, (faults, {db}) => {
		if (faults[fault] > 0)
			return altered(
				t(
					'{count, plural, one {# stored departure has} other {# stored departures have}} no {cell, select, station {station code} other {planned time}}.',
					{count: faults[fault], cell},
				),
			);
		const count = rejectedDepartures(db, cell);
		if (count === 0)
			return pass(
				t(
					'Every departure has a {cell, select, station {station code} other {planned time}} ({count, number} checked).',
					{cell, count: faults.departures},
				),
			);
		return problem(
			'warning',
			t(
				'{count, plural, one {# departure was} other {# departures were}} rejected for want of a {cell, select, station {station code} other {planned time}}.',
				{count, cell},
			),
			t('Delay figures leave those trains out.'),
			t('`subway-tui history --rejected` lists them.'),
		);
	});
}

const knownStations = ofDepartures('departure-station-known', (_, data) => {
	const stations = dutchStationChoices(data);
	const unknown = stations.filter(({name, code}) => name === code).map(({code}) => code);
	if (unknown.length === 0)
		return pass(t('Every station code is known ({count, number} checked).', {count: stations.length}));
	const hasList = data.kinds().includes('rdt-stations');
	return problem(
		hasList ? 'fail' : 'warning',
		hasList
			? t('The station list does not have {unknown, list, 8}.', {unknown})
			: t('No station list is imported to look up {unknown, list, 8}.', {unknown}),
		t('Those stations have no name or place on the map, and a mistyped code splits a station in two.'),
		t(
			'Check the codes given to --at and --station, and import the latest stations.csv from rijdendetreinen.nl/open-data.',
		),
	);
});

const noNegativeDelay = ofDepartures('delay-not-negative', ({negative}) =>
	negative > 0
		? altered(
				t('{negative, plural, one {# stored departure has} other {# stored departures have}} a negative delay.', {
					negative,
				}),
			)
		: pass(t('No delay is negative.')),
);

const noLongDelay = ofDepartures('delay-under-two-hours', ({longOnBoards, longInArchive}, data) => {
	if (longOnBoards + longInArchive === 0) return pass(t('No delay is two hours or more.'));
	const {stationId, planned, delay} = longestDelay(data.db);
	const station = departuresOf(data).stationOfId[stationId]?.name ?? t('no station');
	return problem(
		// The archive records what did happen, and a month of the whole country has a few such trains.
		longOnBoards > 0 ? 'fail' : 'warning',
		t(
			'{count, plural, one {# departure is} other {# departures are}} two hours or more late; the worst by {minutes, number} minutes, at {station} on {time}.',
			{count: longOnBoards + longInArchive, minutes: delay / 60, station, time: dutchDateTime(planned)},
		),
		t('Averages and maxima include them. Percentiles and the on-time rate hardly move.'),
		t(
			'A long delay can be real. To see them: subway-tui sql "SELECT * FROM ns_departures WHERE delay_seconds >= 7200".',
		),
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
			const age = seen === undefined ? t('none yet##of boards') : describeAge(seen);
			return [isAnswered ? `${station} (${age})` : t('{station} ({age}; its last poll failed)', {station, age})];
		});
		if (stale.length === 0) {
			return [
				pass(
					t('Every watched station has a board under two hours old ({count, number} checked).', {
						count: latestPolls.size,
					}),
				),
			];
		}
		return [
			problem(
				'fail',
				t('There is no board under two hours old for {stale, list, 6}.', {stale}),
				t('The board is out of date, and delay figures miss the trains since then.'),
				t('Start `subway-tui watch --ns` again; `subway-tui history` says why a poll failed.'),
			),
		];
	},
};

export const departureChecks: Check[] = [
	presence('departure-has-station', 'withoutStation', 'station'),
	knownStations,
	noNegativeDelay,
	noLongDelay,
	presence('departure-has-time', 'withoutTime', 'planned'),
	freshness,
];
