/** The line of a stop whose routes no file gives. */
export const unknownRoutes = 'Unknown';

/** The files call PATH and Staten Island "1" and the tram "R", which are other routes' names. */
const otherSystems = new Map([
	['PTH', 'PATH'],
	['SRT', 'SIR'],
	['RIT', 'Tram'],
]);

/** One spelling for a stop's routes, which the files give in any order: LNQR456W is 456LNQRW. */
export function routesOf(lineName: string, division: string): string {
	const routes = [...new Set(lineName.toUpperCase().match(/[A-Z\d]/g))].sort().join('');
	return otherSystems.get(division.toUpperCase()) ?? (routes || unknownRoutes);
}

export function splitRoutes(routes: string): string[] {
	return [unknownRoutes, ...otherSystems.values()].includes(routes) ? [routes] : [...routes];
}
