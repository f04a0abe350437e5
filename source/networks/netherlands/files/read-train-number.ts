import {parseWhole} from '../../../input/numbers.ts';
import {BadRow} from '../../../input/row.ts';

/** One spelling for 3069, "03069" and a spreadsheet's "3.069", since it is how a train is known again. */
export function readTrainNumber(text: string): string {
	if (text === '') throw new BadRow('the train number is empty');
	const number = parseWhole(text, 'comma');
	return Number.isSafeInteger(number) ? String(number) : text;
}
