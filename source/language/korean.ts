import {josa} from 'es-hangul';
import catalogue from './ko.po';
import {listed, type Speech, say, type Wording} from './messages.ts';

type Particles = Parameters<typeof josa.pick>[1];

/** The syllable on which a name ends when it is read out. A bracket after it is passed over, as in print. */
function lastSound(name: string): string {
	const bare = name.replace(/(?<=.)\s*\([^()]*\)$/, '');
	const last = [...bare].findLast(character => !/[\s"'`.,!?)\]…”’]/.test(character)) ?? '';
	if (/\d/.test(last)) return '영일이삼사오육칠팔구'[Number(last)];
	return last === '%' ? '트' : last;
}

/** `{name}{name, josa, 은/는}`. How a foreign word ends cannot be told from its spelling, so it gets both forms. */
function particle(value: unknown, particles: string): string {
	const sound = lastSound(
		Array.isArray(value) ? listed(value) : say(typeof value === 'object' ? (value as Wording) : String(value)),
	);
	if (/[가-힣]/.test(sound)) return josa.pick(sound, particles as Particles);
	const [closed, open] = ['각', '가'].map(syllable => josa.pick(syllable, particles as Particles));
	return closed.endsWith(open) ? `(${closed.slice(0, -open.length)})${open}` : `${closed}(${open})`;
}

export const korean: Speech = {
	code: 'ko',
	translate: id => (Object.hasOwn(catalogue, id) ? catalogue[id] : undefined),
	formats: {josa: particle},
};
