import {expect, test} from 'vitest';
import '../../source/networks/index.ts';
import {lineKey} from '../../source/model/names.ts';
import {Stations} from '../../source/model/stations.ts';
import {lineAliases} from '../../source/networks/seoul/files/rules.ts';
import {englishLineNames} from '../../source/networks/seoul/line-names.ts';
import {lineColour} from '../../source/render/theme.ts';

const place = (name: string, en: string, line: string, id: number) => ({
	name,
	translations: {en},
	stops: [{id, line, name, lines: [line], routes: [line]}],
});

test('a line is found again, in its colour, under its English name', () => {
	for (const line of Object.keys(englishLineNames)) {
		// The airport railway has two Korean names, one as a line and one as a route.
		const others = Object.keys(englishLineNames).filter(
			other => lineKey(englishLineNames[other]) !== lineKey(englishLineNames[line]),
		);
		const places = [...others, line].map((each, id) => place(`역${id}`, `Stop ${id}`, each, id));
		const stations = new Stations(places, {lineAliases, englishLines: englishLineNames});
		const name = stations.lineName(line, 'en');
		expect(name).not.toMatch(/[가-힣]/);
		expect([stations.findLine(name), stations.findRoute(name), stations.lineName(line)]).toEqual([line, line, line]);
		expect(lineColour('seoul', name)).toBe(lineColour('seoul', line) ?? 'a colour');
	}
});

test('stations of one name are told apart in English, and the Korean qualifier still finds them', () => {
	const places = [place('신촌', 'Sinchon', '2호선', 1), place('신촌', 'Sinchon', '경의선', 2)];
	const stations = new Stations(places, {lineAliases, englishLines: englishLineNames});
	const labels = stations.places.map(each => stations.nameOf(each, 'en'));
	expect(labels).toEqual(['Sinchon (Line 2)', 'Sinchon (Gyeongui Line)']);
	expect(labels.map(label => stations.findPlace(label))).toEqual(stations.places);
	expect(stations.findPlace('Sinchon (경의선)')).toBe(stations.places[1]);
});
