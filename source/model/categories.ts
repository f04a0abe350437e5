// From a fare or kind of rider as someone typed it, to the categories that the files have.
import {listed, t, word} from '../language/messages.ts';
import {UnknownName, UsageError} from './errors.ts';
import {nameKey, withoutAccents} from './names.ts';
import {gatesOf, type Network} from './network.ts';
import {didYouMean} from './suggest.ts';

/** One category, or a group of them. */
export interface CategoryChoice {
	name: string;
	members: string[];
}

export const categoryName = (name: string): string => word('category', name);
export const categoryNames = (names: string[]): string => listed(names.map(categoryName), 4);

const keyOf = (name: string): string => nameKey(withoutAccents(name));

/** The network's groups that have any of these categories. */
export function categoryGroups(network: Network, categories: string[]): CategoryChoice[] {
	return Object.entries(gatesOf(network).categoryGroups ?? {})
		.map(([name, prefix]) => ({name, members: categories.filter(each => keyOf(each).startsWith(keyOf(prefix)))}))
		.filter(({members}) => members.length > 0);
}

export function categoryChoices(network: Network, categories: string[]): CategoryChoice[] {
	return [...categoryGroups(network, categories), ...categories.map(name => ({name, members: [name]}))];
}

/** By any of its names, or by a part of its name that no other has. */
export function findCategory(network: Network, categories: string[], typed: string): CategoryChoice {
	const choices = categoryChoices(network, categories);
	const aliases = new Map(Object.entries(gatesOf(network).categoryAliases ?? {}));
	const key = keyOf(typed);
	const isCalled = ({name}: CategoryChoice): boolean =>
		[name, categoryName(name), ...(aliases.get(name) ?? [])].some(own => keyOf(own) === key);
	const whole = choices.find(({name}) => name === typed) ?? choices.find(isCalled);
	const found = whole ? [whole] : choices.filter(({name}) => key.length > 2 && keyOf(name).includes(key));
	if (found.length === 1) return found[0];
	const names = (found.length > 0 ? found : choices).map(({name}) => name);
	if (found.length > 1)
		throw new UsageError(
			t('"{typed}" is part of {count, number} categories.', {typed, count: found.length}),
			t('Choose one, or repeat --category to add them up: {names}.', {names}),
		);
	throw new UnknownName(
		t('No category is called "{typed}".', {typed}),
		[didYouMean(typed, names), t('The categories are {names, list, 20}.', {names})].filter(Boolean).join(' '),
	);
}
