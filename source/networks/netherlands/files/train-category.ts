import {nameKey} from '../../../model/names.ts';

const codes = new Map(
	Object.entries({
		intercity: 'IC',
		intercitydirect: 'ICD',
		sprinter: 'SPR',
		stoptrein: 'ST',
		sneltrein: 'S',
		iceinternational: 'ICE',
		eurocitydirect: 'ECD',
		eurostar: 'EST',
		thalys: 'THA',
		nightjet: 'NJ',
		snelbusipvtrein: 'NSS',
		stopbusipvtrein: 'NSB',
	}),
);

/** The code that NS's boards give a category's long name. An unknown name stays, in one spelling for all years. */
export function trainCategory(name: string): string {
	return codes.get(nameKey(name)) ?? name.replace('i.p.v.', 'ipv');
}
