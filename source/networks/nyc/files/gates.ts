import {limits} from '../../../input/limits.ts';
import {BadRow} from '../../../input/row.ts';
import {Refusal} from '../../../model/errors.ts';
import {grouped} from '../../../model/wording.ts';
import {routesOf} from './routes.ts';

/** A booth, and the stop that a file puts it at. */
export interface Booth {
	booth: string;
	unit: string;
	name: string;
	line: string;
}

/** A gate is a turnstile at a stop. A turnstile whose station is renamed within a file is two gates. */
export interface GateList {
	booths: Booth[];
	/** By gate: an index into `booths`. */
	boothOfGate: number[];
	/** By gate: its SCP, as the file spells it. */
	scpOfGate: string[];
}

type StopCells = [station: string, lineName: string, division: string];

/** The system has about 5,000. */
const mostGates = 10 * limits.stopsInFile;

function checkName(label: string, text: string): string {
	if (text === '') throw new BadRow(`${label} is empty`, text);
	if (/[\r\n]/.test(text) || text.length > 200) throw new BadRow(`${label} runs on: a quote may be missing`);
	return text;
}

function boothOf(boothCell: string, unitCell: string, [station, lineName, division]: StopCells): Booth {
	const [booth, unit] = [checkName('C/A', boothCell).toUpperCase(), checkName('UNIT', unitCell).toUpperCase()];
	const name = station === '' ? `Booth ${booth} ${unit}` : checkName('STATION', station);
	return {booth, unit, name, line: routesOf(lineName, division)};
}

/** Numbers the gates that a file names. */
export class Gates {
	readonly list: GateList = {booths: [], boothOfGate: [], scpOfGate: []};
	readonly #booths = new Map<string, {index: number; gates: Map<string, number>}>();

	/** With no station, the booth stands for one. */
	indexOf(boothCell: string, unitCell: string, scp: string, stop: StopCells = ['', '', '']): number {
		return this.indexAt(`${boothCell}\n${unitCell}\n${stop.join('\n')}`, scp, () => boothOf(boothCell, unitCell, stop));
	}

	/** `booth` is asked once for each key. */
	indexAt(key: string, scp: string, booth: () => Booth): number {
		const {booths, boothOfGate, scpOfGate} = this.list;
		let own = this.#booths.get(key);
		const known = own?.gates.get(scp);
		if (known !== undefined) return known;
		checkName('SCP', scp);
		if (!own) {
			own = {index: booths.push(booth()) - 1, gates: new Map()};
			this.#booths.set(key, own);
		}
		if (boothOfGate.length === mostGates) {
			throw new Refusal(`it names over ${grouped(mostGates)} turnstiles.`, 'Check that its columns are in place.');
		}
		own.gates.set(scp, boothOfGate.length);
		scpOfGate.push(scp);
		return boothOfGate.push(own.index) - 1;
	}
}
