import {limits} from '../../../input/limits.ts';
import {BadRow} from '../../../input/row.ts';
import {Refusal} from '../../../model/errors.ts';
import {grouped} from '../../../model/wording.ts';
import {routesOf, unknownRoutes} from './routes.ts';

/** A booth, and the stop that a file puts it at. */
export interface Booth {
	booth: string;
	unit: string;
	name: string;
	line: string;
	/** Where the file gives routes and no station: the code that the booth's name is kept under. */
	alias?: string;
}

/** A gate is a turnstile at a stop. A turnstile whose station is renamed within a file is two gates. */
export interface GateList {
	booths: Booth[];
	/** By gate: an index into `booths`. */
	boothOfGate: number[];
	/** By gate: C/A, UNIT and SCP, one to a line. */
	turnstileOfGate: string[];
}

type StopCells = [station: string, lineName: string, division: string];

/** The system has about 5,000. */
const mostGates = 10 * limits.stopsInFile;

function checkName(label: string, text: string): string {
	if (text === '') throw new BadRow(`${label} is empty`);
	if (/[\r\n]/.test(text) || text.length > 200) throw new BadRow(`${label} runs on: a quote may be missing`);
	return text;
}

/** Excel takes the position 01-03-01 for a date, and saves it as 1/3/2001. */
function restoreScp(scp: string): string {
	const date = /^(\d\d?)\/(\d\d?)\/(?:20)?(\d\d)$/.exec(scp);
	return date ? [date[1], date[2], date[3]].map(part => part.padStart(2, '0')).join('-') : scp;
}

function boothOf(boothCell: string, unitCell: string, [station, lineName, division]: StopCells): Booth {
	const [booth, unit] = [checkName('C/A', boothCell).toUpperCase(), checkName('UNIT', unitCell).toUpperCase()];
	const line = routesOf(lineName, division);
	if (station !== '') return {booth, unit, name: checkName('STATION', station), line};
	// store/nyc/booth-names.ts says why a booth with routes needs an alias.
	const alias = line === unknownRoutes ? undefined : `${booth} (${line})`;
	return {booth, unit, name: `Booth ${alias ?? booth} ${unit}`, line, alias};
}

/** Numbers the gates that a file names. */
export class Gates {
	readonly list: GateList = {booths: [], boothOfGate: [], turnstileOfGate: []};
	readonly #booths = new Map<string, {index: number; gates: Map<string, number>}>();

	/** With no station, the booth stands for one. */
	indexOf(boothCell: string, unitCell: string, scpCell: string, stop: StopCells = ['', '', '']): number {
		const {booths, boothOfGate, turnstileOfGate} = this.list;
		const key = `${boothCell}\n${unitCell}\n${stop.join('\n')}`;
		let own = this.#booths.get(key);
		const known = own?.gates.get(scpCell);
		if (known !== undefined) return known;
		const scp = restoreScp(checkName('SCP', scpCell));
		if (!own) {
			own = {index: booths.push(boothOf(boothCell, unitCell, stop)) - 1, gates: new Map()};
			this.#booths.set(key, own);
		}
		if (boothOfGate.length === mostGates) {
			throw new Refusal(`it names over ${grouped(mostGates)} turnstiles.`, 'Check that its columns are in place.');
		}
		own.gates.set(scpCell, boothOfGate.length);
		turnstileOfGate.push(`${booths[own.index].booth}\n${booths[own.index].unit}\n${scp}`);
		return boothOfGate.push(own.index) - 1;
	}
}
