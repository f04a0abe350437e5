import {max} from 'd3-array';
import type {Message} from '../../language/messages.ts';
import {msg, t} from '../../language/messages.ts';
import {metresBetween} from '../../model/distance.ts';
import type {Stop} from '../../model/place.ts';
import type {Data} from '../../store/data.ts';
import type {Database} from '../../store/database.ts';
import {stopsOf} from '../../store/stops.ts';
import type {Check, Finding, OwnViews} from '../../views/view.ts';
import {byPlace} from './files/locate.ts';
import {listedStopIds, readCoordinates} from './store/stations.ts';

interface StationFile {
	kind: string;
	title: Message;
	download: string;
	/** What a stop goes without, when the file does not have it. */
	affects: string;
}

function matchFindings(data: Data, file: StationFile, isMatched: (stop: Stop) => boolean): Finding[] {
	const {stops} = data.ridership('seoul').stations;
	if (stops.length === 0) return [];
	const warning = (finding: string, nextStep: string): Finding[] => [
		{status: 'warning', finding, affects: file.affects, nextStep},
	];
	const {title, download} = file;
	if (!data.kinds().includes(file.kind)) {
		return warning(
			t('No {title} is imported.', {title}),
			t('Download {download} from data.seoul.go.kr and import it.', {download}),
		);
	}
	const unmatched = stops.filter(stop => !isMatched(stop)).map(({line, name}) => `${line} ${name}`);
	if (unmatched.length === 0) {
		const finding = t(
			'Every stop has a match in the {title} ({count, plural, one {# spelling} other {# spellings}}).',
			{title, count: stops.length},
		);
		return [{status: 'pass', finding}];
	}
	return warning(
		t('{count, plural, one {# stop has} other {# stops have}} no match in the {title}: {unmatched, list, 8}.', {
			count: unmatched.length,
			title,
			unmatched,
		}),
		t(
			'Import the latest {download}. A station that is still unmatched has closed, or has a new name that subway-tui does not know.',
			{download},
		),
	);
}

const stationList: Check = {
	name: 'station-list',
	run(data) {
		const matched = listedStopIds(data.db);
		const file = {
			kind: 'seoul-stations',
			title: msg('station list'),
			download: '서울교통공사 노선별 지하철역 정보 (OA-15442)',
			affects: t(
				'A stop that is not in the list has its Korean name only and no row in subway_info, and --transfers may miss it. Its riders still count.',
			),
		};
		return matchFindings(data, file, stop => matched.has(stop.id));
	},
};

const coordinates: Check = {
	name: 'coordinates',
	run(data) {
		const file = {
			kind: 'seoul-coordinates',
			title: msg('coordinates file'),
			download: '서울시 역사마스터 정보 (OA-21232)',
			affects: t('A stop with no position is left off the map and out of --near. Its riders still count elsewhere.'),
		};
		const findings = matchFindings(data, file, stop => stop.place.position !== undefined);
		const scattered = scatteredPlaces(data.db).map(({name, kilometres}) => `${name} (${kilometres.toFixed(1)} km)`);
		if (scattered.length === 0) return findings;
		return [
			...findings,
			{
				status: 'warning',
				finding: t('Stops that share a name, and so count as one station, lie far apart: {scattered, list, 8}.', {
					scattered,
				}),
				affects: t('If they are different stations, rankings add them up and --transfers takes them for a transfer.'),
				nextStep: t('Tell them apart with --line, or with --ranking --by stop.'),
			},
		];
	},
};

/** 서울역, the widest real station, spans half a kilometre. */
const widestStation = 1;

/** Places whose stops lie too far apart to be one station: a shared name that the rules do not know of. */
function scatteredPlaces(db: Database): Array<{name: string; kilometres: number}> {
	const positionsAt = byPlace(readCoordinates(db));
	return [...byPlace(stopsOf(db, 'seoul'))].flatMap(([key, stops]) => {
		const own = positionsAt.get(key)?.filter(row => stops.some(stop => stop.route === row.route)) ?? [];
		const kilometres = (max(own, a => max(own, b => metresBetween(a.item, b.item))) ?? 0) / 1000;
		return kilometres > widestStation ? [{name: stops[0].name, kilometres}] : [];
	});
}

export const seoulViews: OwnViews = {checks: [stationList, coordinates]};
