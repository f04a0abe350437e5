import {BadRow} from '../../../input/row.ts';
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
	if (!/^[A-Z1-9 ,/-]*$/.test(text)) throw new BadRow(`the line name "${lineName}" is not a list of routes`, lineName);
	const routes = [...new Set(text.match(/[A-Z1-9]/g))].sort().join('') || unknownRoutes;
	return misprints.get(routes) ?? routes;
}

export function splitRoutes(routes: string): string[] {
	return [unknownRoutes, ...otherSystems.values()].includes(routes) ? [routes] : [...routes];
}
