export type Background = 'light' | 'dark';
type Channels = [red: number, green: number, blue: number];

export function channelsOf(hex: string): Channels {
	const value = Number.parseInt(hex.slice(1), 16) || 0;
	return [(value >> 16) & 255, (value >> 8) & 255, value & 255];
}

/** The colour that lies `part` of the way from one to the other. */
export function mix(from: string, to: string, part: number): string {
	const end = channelsOf(to);
	const mixed = channelsOf(from).map((start, index) => Math.round(start + (end[index] - start) * part));
	return `#${mixed.map(channel => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** Relative luminance as WCAG defines it, from 0 for black to 1 for white. */
export function luminance(hex: string): number {
	const [red, green, blue] = channelsOf(hex).map(channel =>
		channel <= 10 ? channel / 3294.6 : ((channel / 255 + 0.055) / 1.055) ** 2.4,
	);
	return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** The same hue, lightened or darkened until it stands out: navy is lost on black, and yellow on white. */
export function legibleOn(background: Background, hex: string): string {
	for (let part = 0; ; part += 0.05) {
		const colour = mix(hex, background === 'dark' ? '#ffffff' : '#000000', part);
		if (background === 'dark' ? luminance(colour) >= 0.17 : luminance(colour) <= 0.28) return colour;
	}
}

/** Black or white, whichever reads better on this colour. */
export function inkOn(hex: string): string {
	return luminance(hex) > 0.24 ? '#000000' : '#ffffff';
}

const cubeLevels = [0, 95, 135, 175, 215, 255];

/** The nearest of xterm's colour cube and grey ramp. Chalk's own rounding takes the cube's levels as even. */
export function nearestOf256(hex: string): number {
	const channels = channelsOf(hex);
	const cube = channels.map(channel => (channel < 48 ? 0 : Math.max(1, Math.round((channel - 55) / 40))));
	const grey = Math.min(23, Math.max(0, Math.round(((channels[0] + channels[1] + channels[2]) / 3 - 8) / 10)));
	const miss = (level: (index: number) => number): number =>
		channels.reduce((sum, channel, index) => sum + (channel - level(index)) ** 2, 0);
	return miss(() => 8 + grey * 10) < miss(index => cubeLevels[cube[index]])
		? 232 + grey
		: 16 + cube[0] * 36 + cube[1] * 6 + cube[2];
}

type BasicColour = 'red' | 'yellow' | 'green' | 'cyan' | 'blue' | 'magenta' | 'gray';

/** Goes by hue alone, because every terminal has its own shades of the 16 colours. */
export function nearestOf16(hex: string): BasicColour {
	const [red, green, blue] = channelsOf(hex);
	if (Math.max(red, green, blue) - Math.min(red, green, blue) < 48) return 'gray';
	const hue = ((Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI + 360) % 360;
	if (hue < 15 || hue >= 345) return 'red';
	if (hue < 62) return 'yellow';
	if (hue < 165) return 'green';
	if (hue < 203) return 'cyan';
	return hue < 255 ? 'blue' : 'magenta';
}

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
