/** The main stations, so that a board has a name before any station list is imported. */
export const mainDutchStations: ReadonlyMap<string, string> = new Map(
	Object.entries({
		AH: 'Arnhem Centraal',
		ALM: 'Almere Centrum',
		AMF: 'Amersfoort Centraal',
		AMR: 'Alkmaar',
		APD: 'Apeldoorn',
		ASA: 'Amsterdam Amstel',
		ASB: 'Amsterdam Bijlmer ArenA',
		ASD: 'Amsterdam Centraal',
		ASDZ: 'Amsterdam Zuid',
		ASS: 'Amsterdam Sloterdijk',
		BD: 'Breda',
		DDR: 'Dordrecht',
		DT: 'Delft',
		DV: 'Deventer',
		ED: 'Ede-Wageningen',
		EHV: 'Eindhoven Centraal',
		ES: 'Enschede',
		GD: 'Gouda',
		GN: 'Groningen',
		GV: 'Den Haag HS',
		GVC: 'Den Haag Centraal',
		HLM: 'Haarlem',
		HT: "'s-Hertogenbosch",
		HVS: 'Hilversum',
		LEDN: 'Leiden Centraal',
		LW: 'Leeuwarden',
		MT: 'Maastricht',
		NM: 'Nijmegen',
		RTD: 'Rotterdam Centraal',
		SHL: 'Schiphol Airport',
		TB: 'Tilburg',
		UT: 'Utrecht Centraal',
		ZD: 'Zaandam',
		ZL: 'Zwolle',
	}),
);

/** A station's code in capitals; undefined if the text cannot be one. */
export function stationCode(text: string): string | undefined {
	return /^[\p{L}\d_-]{1,12}$/u.test(text) ? text.normalize('NFKC').toUpperCase() : undefined;
}
