import {say} from '../../language/messages.ts';
import type {Column} from '../../model/panel.ts';

/** What a chart's numbers count, with the unit unless the column's name has it already. */
export function measureCaption({label}: Pick<Column, 'label'>, unit: string | undefined): string {
	const name = say(label);
	if (!name && unit) return unit.charAt(0).toUpperCase() + unit.slice(1);
	return unit && !name.toLowerCase().includes(unit.toLowerCase()) ? `${name} (${unit})` : name;
}
