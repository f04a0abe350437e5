import type {Month} from '../../../model/calendar.ts';
import {cancelledLateness, type Departure, trust, unknownLateness} from '../files/departure-batch.ts';

/** The file or poll that says something. */
interface Witness {
	trust: number;
	seenAt: number;
	fileId: number;
	serviceMonth: Month;
}

/** What one witness says of one train, with its texts as ids. An id of 0 is a text that it does not give. */
export interface Claim extends Departure<number> {
	witness: Witness;
}

const details = ['category', 'direction', 'plannedTrack', 'actualTrack'] as const;

/** Of boards the latest sighting comes first, and of other files the one that was imported last. */
function byWeight({witness: a, lateness}: Claim, {witness: b, lateness: other}: Claim): number {
	const ofBoards = a.trust === trust.board ? b.seenAt - a.seenAt || other - lateness : 0;
	return b.trust - a.trust || ofBoards || b.fileId - a.fileId || other - lateness;
}

/** `claim`, with what it lacks taken from a weaker one. A board is a whole sighting, and its delays are forecasts. */
function filled(claim: Claim, weaker: Claim): Claim {
	const isAlike = claim.witness.trust === weaker.witness.trust;
	if (isAlike && claim.witness.trust === trust.board) return claim;
	const whole = {...claim};
	for (const name of details) whole[name] ||= weaker[name];
	whole.cause ||= weaker.cause;
	if (isAlike) whole.status ||= weaker.status;
	if (isAlike && whole.lateness === unknownLateness && weaker.lateness !== cancelledLateness)
		whole.lateness = weaker.lateness;
	return whole;
}

/** An export has no train numbers, so each of its rows is taken for the likest train that is still free. */
function withUnnumbered(trains: Claim[], rows: Claim[]): Claim[] {
	const free = new Set(trains.keys());
	let left = rows;
	for (const names of [['category', 'direction', 'lateness'], ['category', 'direction'], ['category'], []] as const) {
		left = left.filter(row => {
			const index = [...free].find(at => names.every(name => trains[at][name] === row[name]));
			if (index === undefined) return true;
			if (names.length > 0) trains[index] = filled(trains[index], row);
			return !free.delete(index);
		});
	}
	return [...trains, ...left];
}

/** The departures of one station at one planned time. */
function settleMoment(claims: Claim[], textOf: (id: number) => string): Claim[] {
	const numbered = new Map<number, Claim>();
	const unnumbered = new Map<number, Claim[]>();
	for (const claim of claims.sort(byWeight)) {
		const {train, witness} = claim;
		const stronger = numbered.get(train);
		if (train === 0) unnumbered.set(witness.fileId, [...(unnumbered.get(witness.fileId) ?? []), claim]);
		else numbered.set(train, stronger ? filled(stronger, claim) : claim);
	}
	// Under several numbers, the train that ran speaks for one that was cancelled, and else the lowest number.
	const vagueness = ({lateness}: Claim): number => [unknownLateness, cancelledLateness].indexOf(lateness);
	const trains = [...numbered.values()].sort((a, b) => {
		const [own, other] = [textOf(a.train), textOf(b.train)];
		const byNumber = own.length - other.length || (own < other ? -1 : 1);
		return b.witness.trust - a.witness.trust || vagueness(a) - vagueness(b) || byNumber;
	});
	const departures: Claim[] = [];
	let nextUnnumbered = 0;
	for (const train of [...unnumbered.values()].reduce(withUnnumbered, trains)) {
		const {plannedTrack} = train;
		const same = departures.findIndex(
			other => plannedTrack !== 0 && other.plannedTrack === plannedTrack && other.witness.trust === trust.archive,
		);
		if (same >= 0) departures[same] = filled(departures[same], train);
		else departures.push(train.train === 0 ? {...train, train: nextUnnumbered--} : train);
	}
	return departures.sort(byKey);
}

const byKey = (a: Claim, b: Claim): number => a.planned - b.planned || a.station - b.station || a.train - b.train;

/** The departures that these claims add up to, `byKey`. Trains with no number get the ids 0, -1, -2… */
export function settleDepartures(claims: Claim[], textOf: (id: number) => string): Claim[] {
	claims.sort((a, b) => a.planned - b.planned || a.station - b.station);
	const departures: Claim[] = [];
	for (let start = 0, end = 1; start < claims.length; start = end++) {
		const first = claims[start];
		while (end < claims.length && claims[end].planned === first.planned && claims[end].station === first.station) end++;
		if (end === start + 1) departures.push(first);
		else departures.push(...settleMoment(claims.slice(start, end), textOf));
	}
	return departures;
}

/** How many of `after` are news, and how many of those give another outcome than a file of the same kind had. */
export function compareDepartures(before: Claim[], after: Claim[]): {news: number; revised: number} {
	if (before.length === 0) return {news: after.length, revised: 0};
	let [at, news, revised] = [0, 0, 0];
	for (const claim of after) {
		while (at < before.length && byKey(before[at], claim) < 0) at++;
		const old = at < before.length && byKey(before[at], claim) === 0 ? before[at] : undefined;
		const hasMoved = old?.lateness !== claim.lateness;
		const hasOtherCause = Math.max(0, old?.cause ?? 0) !== Math.max(0, claim.cause);
		const hasOtherDetails = old?.status !== claim.status || details.some(name => old[name] !== claim[name]);
		if (hasMoved || hasOtherCause || hasOtherDetails) news++;
		if (hasMoved && old?.witness.trust === claim.witness.trust && claim.witness.trust !== trust.board) revised++;
	}
	return {news, revised};
}
