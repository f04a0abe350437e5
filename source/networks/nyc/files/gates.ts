import {limits} from '../../../input/limits.ts';
import {BadRow, emptyCell, runsOn} from '../../../input/row.ts';
import {msg} from '../../../language/messages.ts';
import {Refusal} from '../../../model/errors.ts';
import {nameKey} from '../../../model/names.ts';

/** The line of a stop whose routes no file gives. */
export const unknownRoutes = 'Unknown';

/** The files call PATH and Staten Island "1" and the tram "R", which are other routes' names. */
const otherSystems = new Map([
	['pth', 'PATH'],
	['srt', 'SIR'],
	['rit', 'Tram'],
]);

/** One booth at Port Authority has G for Q. The G does not enter Manhattan. */
const misprints = new Map([['1237ACEGNRSW', '1237ACENQRSW']]);

/** One spelling for a stop's routes, which the files give in any order: LNQR456W is 456LNQRW. */
export function routesOf(lineName: string, division: string): string {
	const system = otherSystems.get(nameKey(division));
	if (system) return system;
	// pandas writes 456.0 for 456.
	const text = lineName.normalize('NFKC').toUpperCase().replace(/\.0$/, '');
	if (!/^[A-Z1-9 ,/-]*$/.test(text))
		throw new BadRow(msg('the line name "{lineName}" is not a list of routes', {lineName}), lineName);
	const routes = [...new Set(text.match(/[A-Z1-9]/g))].sort().join('') || unknownRoutes;
	return misprints.get(routes) ?? routes;
}

export function splitRoutes(routes: string): string[] {
	return [unknownRoutes, ...otherSystems.values()].includes(routes) ? [routes] : [...routes];
}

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
	if (text === '') throw new BadRow(emptyCell(label), text);
	if (/[\r\n]/.test(text) || text.length > 200) throw new BadRow(runsOn(label));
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
			throw new Refusal(
				msg('it names over {most, number} turnstiles.', {most: mostGates}),
				msg('Check that its columns are in place.'),
			);
		}
		own.gates.set(scp, boothOfGate.length);
		scpOfGate.push(scp);
		return boothOfGate.push(own.index) - 1;
	}
}
