// Which columns say where riders were counted.

import {greatest} from 'd3-array';
import {parseDecimal} from '../../../input/numbers.ts';
import {msg} from '../../../language/messages.ts';
import {nameKey} from '../../../model/names.ts';
import {type Draft, outOfReach} from './draft.ts';
import {has, readHeading} from './heading.ts';
import {type Column, shareOf, timeIn} from './sheet.ts';

/** A header that could be a count's, or a station's own, gives a column of numbers no other role. */
const mayLabel = (column: Column): boolean =>
	column.holds === 'text' ||
	(!has(column, 'in', 'out', 'riders', 'total', 'average', 'fare') && !/\d/.test(column.header));

function findPosition(draft: Draft): void {
	const [latitude, longitude] = (['latitude', 'longitude'] as const).map(
		role =>
			draft.toldAs(role)[0] ??
			draft.free.find(
				column =>
					has(column, role) && shareOf(column, text => /[.,]/.test(text) && Math.abs(parseDecimal(text)) <= 180) > 0.8,
			),
	);
	if (latitude && longitude && latitude !== longitude) {
		draft.give('latitude', latitude);
		draft.give('longitude', longitude);
	} else {
		draft.give(
			'point',
			draft.free.find(column => shareOf(column, text => /^(POINT ?)?\(-?\d+\.\d+,? -?\d+\.\d+\)$/i.test(text)) > 0.8),
		);
	}
}

/** Lines, modes and fares are no stations. */
const namesPlaces = (column: Column): boolean =>
	shareOf(column, text => {
		const heading = readHeading(text);
		return (
			timeIn(text) ||
			has(heading, 'line') ||
			(has(heading, 'mode', 'fare', 'dayKind', 'bound') && !heading.hasRest && !has(heading, 'station'))
		);
	}) < 0.5;

function refusePairs(draft: Draft): void {
	const all = [...draft.toldAs('station'), ...draft.free];
	const labels = all.filter(
		column => mayLabel(column) && column.values.size > 1 && !has(column, 'date', 'hour', 'year', 'month', 'day'),
	);
	const isEnd = (column: Column, ...signs: Array<'origin' | 'destination' | 'in' | 'out'>): boolean =>
		has(column, signs[0]) ? !column.hasRest : has(column, signs[1]) && column.holds === 'text';
	// A list of stations may have a line, and the lines to change to.
	const texts = labels
		.filter(column => column.holds === 'text' && column.values.size > 2 && !has(column, 'line'))
		.slice(0, 20);
	const areSameStations = (a: Column, b: Column): boolean =>
		shareOf(a, text => b.values.has(text)) > 0.6 &&
		draft.sheet.rows.filter(row => row[a.index] !== row[b.index]).length * 2 > draft.sheet.rows.length;
	const [from, to] = [
		labels.find(column => isEnd(column, 'origin', 'in')),
		labels.findLast(column => isEnd(column, 'destination', 'out')),
	];
	// A list of stations has their positions, and may have two columns of lines.
	const isPlaced = all.some(column => has(column, 'latitude')) || draft.having('latitude', 'point').length > 0;
	const headsColumns = ({values}: Column): boolean =>
		all.filter(({header, holds}) => holds === 'numbers' && header && values.has(header)).length > 2;
	const isPaired =
		(from && to && from !== to) ||
		(!isPlaced && texts.some(a => headsColumns(a) || texts.some(b => a !== b && areSameStations(a, b))));
	if (!isPaired || draft.toldAs('station').length > 0) return;
	throw outOfReach(
		msg('it counts trips from one station to another (origin and destination pairs).'),
		msg(
			"What is needed is the riders at each station. Add the trips up by origin, and that gives each station's entries.",
		),
	);
}

function findName(draft: Draft): void {
	const [told] = draft.toldAs('station');
	const texts = draft.free.filter(
		column => column.holds === 'text' && !has(column, 'kind', 'category', 'gate', 'area', 'aside', 'direction'),
	);
	const known = new Set(draft.options.networks?.flatMap(({names}) => names.map(nameKey)));
	const tiers = [
		texts.filter(
			column => has(column, 'station') && !has(column, 'id') && !column.hasRest && !has(column, 'line', 'in', 'out'),
		),
		texts.filter(column => has(column, 'station') && !has(column, 'id')),
		texts.filter(column => has(column, 'name') && column.signs.size === 1 && !column.hasRest),
		texts.filter(column => shareOf(column, text => known.has(nameKey(text))) > 0.5),
	];
	const found = told ? [told] : (tiers.find(tier => tier.length > 0) ?? []);
	draft.give('station', found[0]);
	// The same stations in another language are no rival.
	const rivals = found.slice(1).filter(column => !draft.follows(column, [found[0]], 0.1));
	if (rivals.length > 0) askForStation(draft, [found[0], ...rivals]);
}

function askForStation(draft: Draft, candidates: Column[]): void {
	draft.askWhich(
		'station',
		candidates,
		msg('its headers do not say which column names the station.'),
		msg('Which column names the station?'),
	);
}

function findId(draft: Draft): void {
	const ids = draft.free.filter(
		column =>
			(has(column, 'id') ||
				(has(column, 'station') &&
					(has(column, 'count') || column.signs.size === 1) &&
					!column.hasRest &&
					column.holds === 'numbers')) &&
			mayLabel(column) &&
			!has(column, 'line', 'gate', 'area', 'category', 'kind', 'day', 'direction'),
	);
	const station = draft.roles.get('station');
	const names = draft.having('station', 'line');
	// An id is a station's if it has one name, and few names have several.
	const fits = (column: Column): boolean =>
		station
			? draft.follows(station, [column, ...draft.having('line')], 0.2) &&
				draft.rowsBy([column]).length <= draft.rowsBy(names).length * 1.5 + 1 &&
				(has(column, 'station') || !column.hasRest)
			: has(column, 'station');
	draft.give('id', draft.toldAs('id')[0] ?? greatest(ids.filter(fits), column => Number(has(column, 'station'))));
}

/** Gives the roles of place. A table with a column for each station gets none. */
export function findWhere(draft: Draft): void {
	refusePairs(draft);
	findPosition(draft);
	findName(draft);
	const lines = draft.free.filter(
		column =>
			has(column, 'line') &&
			mayLabel(column) &&
			!has(column, 'station', 'kind', 'count') &&
			(column.holds === 'text' || !column.hasRest),
	);
	draft.give(
		'line',
		draft.toldAs('line')[0] ?? greatest(lines, column => Number(!has(column, 'id')) + Number(!column.hasRest) * 2),
	);
	findId(draft);
	const [id] = draft.having('id');
	if (id && !draft.roles.has('station')) {
		const isName = (column: Column): boolean =>
			column.holds === 'text' &&
			column.signs.size === 0 &&
			draft.follows(column, [id], 0.1) &&
			draft.follows(id, [column], 0.3);
		draft.give('station', draft.free.find(isName));
	}
	if (draft.having('station', 'id').length === 0) {
		const unknown = draft.free.filter(
			column =>
				// A code that comes again and again is not the counts of a station called so.
				(column.holds === 'text' ||
					(has(column, 'id') &&
						column.values.size * 2 <= draft.sheet.rows.length &&
						!has(column, 'line', 'date', 'day', 'dayKind', 'month', 'year', 'hour'))) &&
				column.values.size > 1 &&
				(column.signs.size === 0 || has(column, 'name', 'id')) &&
				namesPlaces(column),
		);
		if (unknown.length === 0) return;
		askForStation(draft, unknown);
		// The likeliest stands in, so that the other questions can be asked with this one.
		draft.give(
			'station',
			greatest(unknown, column => column.values.size),
		);
	}
	const area = draft.free.find(
		column =>
			has(column, 'area') &&
			column.holds === 'text' &&
			!has(column, 'id') &&
			draft.follows(column, draft.stopColumns, 0.1),
	);
	draft.give('area', draft.toldAs('area')[0] ?? area);
}
