// The riders that a panel counts: those of its categories, in the directions that its months have.
import {describeMonths} from '../../language/dates.ts';
import {t, word} from '../../language/messages.ts';
import type {Month} from '../../model/calendar.ts';
import {type CategoryChoice, findCategory} from '../../model/categories.ts';
import {UnknownName, UsageError} from '../../model/errors.ts';
import type {Filters} from '../../model/filters.ts';
import {type Direction, directions, directionsOf, networkName, wordFor} from '../../model/network.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';
import {fileFor, has, lackError} from './lacking.ts';

export function chosenCategories(ridership: Ridership, {category = []}: Filters): CategoryChoice[] {
	const {network, categories} = ridership;
	if (category.length > 0 && !has(ridership, 'categories'))
		throw lackError(t('No category is called "{typed}".', {typed: category[0]}), network, 'categories', UnknownName);
	const found = category.map(typed => findCategory(network, categories, typed));
	return [...new Map(found.map(choice => [choice.name, choice])).values()];
}

export const ofChosenCategories = (ridership: Ridership, filters: Filters): Ridership =>
	ridership.ofCategories(chosenCategories(ridership, filters).flatMap(({members}) => members));

/** The counts behind a panel that has these filters. */
export function narrowedTo(ridership: Ridership, filters: NetworkFilters): Ridership {
	return ofChosenCategories(ridership, filters).counting(filters.sole ? [filters.sole] : directionsOf(filters.network));
}

const directionWord = (network: string, direction: Direction): string => word('direction', wordFor(network, direction));

interface Counted {
	/** With `sole`, where one direction is all that the panel counts. */
	filters: NetworkFilters;
	caveats: string[];
}

/**
 * A total of both directions would jump where some months have only one. Such a panel counts the direction that most
 * of its months have, unless it `needsBoth`, and then leaves those months out.
 */
export function countedDirections(
	ridership: Ridership,
	filters: NetworkFilters,
	select: (own: Ridership) => Selection,
	needsBoth: boolean,
): Counted {
	const {network, measure = 'total'} = filters;
	const counted = directionsOf(network);
	const only = (sole: Direction): NetworkFilters => ({...filters, measure: sole, sole});
	if (measure !== 'total' && !counted.includes(measure))
		throw new UsageError(
			t('{network} has only {counted}, so it cannot honour --measure {measure}.', {
				network: networkName(network),
				counted: directionWord(network, counted[0]),
				measure,
			}),
			fileFor(network, 'bothDirections'),
		);
	if (counted.length === 1) return {filters: only(counted[0]), caveats: []};
	if (ridership.counting(counted) === ridership) return {filters, caveats: []};

	const monthsWith = (...own: Direction[]): Month[] => select(ridership.counting(own)).months();
	const [boardings, alightings] = directions.map(direction => monthsWith(direction));
	const all = [...new Set([...boardings, ...alightings])].sort((a, b) => a - b);
	const without = (...own: Direction[]): string => {
		const months = new Set(monthsWith(...own));
		return describeMonths(all.filter(month => !months.has(month)));
	};
	const months = without(...directions);
	if (!months) return {filters, caveats: []};
	if (needsBoth) return {filters, caveats: [t('Left out, because only one direction is counted: {months}.', {months})]};
	const sole = measure === 'total' ? directions[Number(alightings.length > boardings.length)] : measure;
	const [direction, leftOut] = [directionWord(network, sole), without(sole)];
	return {
		filters: only(sole),
		caveats: [
			leftOut && t('Left out, because they have no {direction}: {months}.', {direction, months: leftOut}),
			measure === 'total' &&
				t('This counts only {direction}, since the files have just one direction in {months}.', {direction, months}),
		].flatMap(caveat => caveat || []),
	};
}
