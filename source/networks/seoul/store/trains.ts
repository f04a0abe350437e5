import {group} from 'd3-array';
import type {Hop} from '../../../model/railway.ts';
import type {Branch, Call} from '../../../model/running-order.ts';
import type {Platform, Reading, Timed, TrainRules} from '../../../model/trains.ts';
import {locate} from '../files/locate.ts';
import {routeLine} from '../line-names.ts';

/** These run with the station codes, and 상선 and 외선 against them. */
const withTheCodes = ['하선', '내선'];
/** The branch from here is named the other way round. */
const reversedFrom = '성수';

const hasTrains = ({percents}: Platform): boolean => percents.some(Boolean);
/** Codes from 9001 are a junction's further platforms. `성수E` is one of the main line. */
const isSecond = ({code, station}: Platform): boolean => Number(code) > 9000 || /[가-힣][A-Z]$/.test(station);
const isForBranch = (platform: Platform): boolean => isSecond(platform) && !platform.station.endsWith('E');

export function seoulTrains(hops: Hop[]): TrainRules {
	const leaving = group(hops, hop => hop.from);
	const calls = new Map<string, Call>();
	const places = new Map<string, Call['place']>();
	for (const [call, [{route}]] of leaving) {
		const {place} = locate({line: route, name: call.name});
		calls.set(`${route} ${place}`, call);
		places.set(place, call.place);
	}

	/** A station that the list lacks gets a call with no hops. */
	function callAt(line: string, station: string): {route: string; from: Call} {
		const {route, place, name} = locate({line: routeLine(line), name: station.replace(/(?<=[가-힣])[A-Z]$/, '')});
		if (!places.has(place)) places.set(place, {name});
		const from = calls.get(`${route} ${place}`) ?? {name, place: places.get(place)};
		calls.set(`${route} ${place}`, from);
		return {route, from};
	}

	const isNamedForward = ({from}: Branch, direction: string): boolean =>
		withTheCodes.includes(direction) !== (from?.name === reversedFrom);

	/** The branches whose termini all have trains only in the direction that, by its name, leads off the end. */
	function contradicted(readings: Reading[]): Set<Branch> {
		const votes = [...group(readings.filter(hasTrains), reading => reading.from)].flatMap(([call, own]) => {
			const [hop, ...others] = leaving.get(call) ?? [];
			const isTerminus = hop && others.length === 0 && !hop.branch.isOneWay;
			if (!isTerminus || own.some(({direction}) => direction !== own[0].direction)) return [];
			return {branch: hop.branch, agrees: isNamedForward(hop.branch, own[0].direction) === hop.isForward};
		});
		const byBranch = [...group(votes, vote => vote.branch)];
		return new Set(byBranch.filter(([, own]) => !own.some(vote => vote.agrees)).map(([branch]) => branch));
	}

	return {
		place(platforms) {
			const all: Reading[] = platforms.map(platform =>
				Object.assign(platform, callAt(platform.line, platform.station)),
			);
			const reversed = contradicted(all);
			const readings = all.filter(hasTrains).sort((a, b) => Number(isSecond(a)) - Number(isSecond(b)));
			const taken = new Set<Hop>();
			for (const reading of readings) {
				const {from, direction} = reading;
				const ways = leaving.get(from) ?? [];
				const fits = ({branch, isForward}: Hop): boolean =>
					(isNamedForward(branch, direction) !== reversed.has(branch)) === isForward;
				const isOntoBranch = ({branch}: Hop): boolean => branch.from === from;
				const hop =
					ways.find(way => fits(way) && isOntoBranch(way) === isForBranch(reading)) ??
					// In 2019 the trains that enter the loop at 응암 are still 상선.
					ways.find(way => isOntoBranch(way) && way.branch.isOneWay);
				if (hop && !taken.has(hop)) reading.hop = hop;
				if (hop) taken.add(hop);
			}
			const routes = hops.filter(({branch}) => reversed.has(branch)).map(({route}) => route);
			return {readings, reversed: [...new Set(routes)]};
		},

		// Branches follow their main line unmarked, so a branch's first run is not from the row before.
		runs: timings =>
			timings.flatMap(({line, station, seconds}, index): Timed[] => {
				const {from: call} = callAt(line, station);
				const before = index > 0 ? callAt(timings[index - 1].line, timings[index - 1].station).from : undefined;
				const hop = [before, leaving.get(call)?.find(({branch}) => branch.calls[0] === call)?.branch.from]
					.flatMap(from => (from && leaving.get(from)) ?? [])
					.find(({to}) => to === call);
				return hop && seconds > 0 ? [[hop.from, call, seconds]] : [];
			}),

		walks: timings =>
			timings.map(({line, station, toLine = line, seconds}) => {
				const {from} = callAt(line, station);
				// 국철 is whichever other line calls there.
				const isOther = (hop: Hop): boolean => hop.from.place === from.place && !/^(\d|GTX)/.test(hop.route);
				return [from, (toLine === '국철' && hops.find(isOther)?.from) || callAt(toLine, station).from, seconds];
			}),
	};
}
