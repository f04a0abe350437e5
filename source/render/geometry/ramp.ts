import {type Background, mix} from '../colour.ts';

/** Viridis on dark and ColorBrewer's YlGnBu on light: either way, more stands further from the background. */
const stops: Record<Background, string[]> = {
	dark: ['#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725'],
	light: ['#f5fbc4', '#c7e9b4', '#7fcdbb', '#41b6c4', '#1d91c0', '#225ea8', '#253494', '#081d58'],
};

/** `part` runs from 0 to 1. */
export function rampColour(part: number, background: Background): string {
	const colours = stops[background];
	const position = part * (colours.length - 1);
	const index = Math.min(colours.length - 2, Math.floor(position));
	return mix(colours[index], colours[index + 1], position - index);
}
