import {say} from '../../language/messages.ts';
import type {Column} from '../../model/panel.ts';
import {unitCaption} from '../geometry/line-data.ts';

/** What a chart's numbers count, with the unit unless the column's name has it already. */
export function measureCaption({label}: Pick<Column, 'label'>, unit: string | undefined): string {
	const [name, alone] = [say(label), unitCaption(unit ?? '')];
	if (!name || name.toLowerCase() === unit) return alone.charAt(0).toUpperCase() + alone.slice(1);
	return unit && !name.toLowerCase().includes(unit.toLowerCase()) ? `${name} (${alone})` : name;
}
