// The map as a film: each frame is the map of one hour or month, on a scale that they all share.
import {t} from '../../language/messages.ts';
import {Failure} from '../../model/errors.ts';
import {filterArguments} from '../../model/filter-flags.ts';
import {overlapsMonth} from '../../model/period.ts';
import {clamp} from '../../render/geometry/extent.ts';
import {has} from '../../views/ridership/lacking.ts';
import {ofChosenCategories} from '../../views/ridership/narrow.ts';
import type {Screen} from '../screen.ts';
import {changed, type Play, type State, warned} from '../state.ts';

const serviceDay = Array.from({length: 24}, (_, index) => (index + 4) % 24);

/** The hours or months in which the chosen stations have riders. */
export function framesOf({scene: {filters}, world: {library}}: Screen, across: Play['across']): number[] {
	return library.remember(`${across} to play of ${filterArguments(filters)}`, () => {
		try {
			const ridership = ofChosenCategories(library.data.ridership(filters.network), filters);
			if (across === 'months')
				return ridership
					.select(filters)
					.months()
					.filter(month => overlapsMonth(filters.period, month));
			if (!has(ridership, 'hourly')) return [];
			const totals = ridership.hourly({...filters, hours: undefined, daypart: undefined}).totals({hour: hour => hour});
			return serviceDay.filter(hour => totals.some(own => own.hour === hour && own.boardings + own.alightings > 0));
		} catch (error) {
			if (error instanceof Failure) return [];
			throw error;
		}
	});
}

/** Playing is not something to undo. */
const withPlay = (state: State, play: Play | undefined): State => ({...state, scene: {...state.scene, play}});

/** It plays the first of these `ways` that the data has. */
export function startPlaying(screen: Screen, ways: Array<Play['across']> = ['hours', 'months']): State {
	const {state, scene} = screen;
	const across = ways.find(each => framesOf(screen, each).length > 1);
	if (!across) return warned(state, t('There are no hours or months to play with these filters.'));
	// Character and crowding are not those of one hour or month.
	const {colour} = scene.filters;
	const filters = {...scene.filters, colour: colour === 'character' || colour === 'crowding' ? undefined : colour};
	const isThere = screen.tab.id === 'map' && screen.focusedPane.id === 'map' && filters.colour === colour;
	const onMap = isThere ? state : changed(state, {filters, tab: 'map', focus: {...scene.focus, map: 'map'}});
	return withPlay(onMap, {across, frames: framesOf(screen, across), at: 0, isPaused: false});
}

export const canPlay = ({tabs}: Screen): boolean => tabs.some(({id}) => id === 'map');

export const stopPlaying = ({state}: Screen): State => withPlay(state, undefined);

/** The film goes round, until it is paused. */
export function nextFrame(state: State, step = 1, isPaused = false): State {
	const {play} = state.scene;
	if (!play) return state;
	return withPlay(state, {...play, at: (play.at + step + play.frames.length) % play.frames.length, isPaused});
}

/** A run takes about seven seconds, at no more than 18 frames a second. */
export const millisecondsOfFrame = ({frames}: Play): number => clamp(7000 / frames.length, 1000 / 18, 500);

/** Its frames were found for one tab and one set of filters, so it ends when either changes. */
export function stoppedIfLeft(before: State, after: State): State {
	const [was, is] = [before.scene, after.scene];
	if (!is.play || is.play !== was.play) return after;
	const isSame =
		was.tab === is.tab &&
		was.focus === is.focus &&
		`${filterArguments(was.filters)}` === `${filterArguments(is.filters)}`;
	return isSame ? after : withPlay(after, undefined);
}
