import type {Background} from '../../render/colour.ts';

/** A key is its character, or a name of several letters such as `enter`, `shift-up` or `ctrl-c`. */
export type Input =
	| {type: 'key'; key: string}
	| {type: 'paste'; text: string}
	| {type: 'mouse'; action: 'click' | 'up' | 'down'; x: number; y: number}
	| {type: 'background'; background: Background};

const esc = '\x1b';
const [pasteStart, pasteEnd] = [`${esc}[200~`, `${esc}[201~`];
const controls: Record<string, string> = {
	'\r': 'enter',
	'\n': 'enter',
	'\t': 'tab',
	' ': 'space',
	'\b': 'backspace',
	'\x7f': 'backspace',
};
const letters: Record<string, string> = {
	A: 'up',
	B: 'down',
	C: 'right',
	D: 'left',
	H: 'home',
	F: 'end',
	Z: 'shift-tab',
};
const numbers: Record<string, string> = {
	1: 'home',
	3: 'delete',
	4: 'end',
	5: 'pageup',
	6: 'pagedown',
	7: 'home',
	8: 'end',
};
const mouseActions: Record<string, 'click' | 'up' | 'down'> = {0: 'click', 64: 'up', 65: 'down'};

// These match what follows the escape character.
const sequence = /^(?:\[\[|\[|O)([0-?]*)[ -/]*([@-~])/;
const unfinished = /^(?:\[\[|\[[0-?]*[ -/]*|O|\][\d;:/a-z]*\p{Cc}?)?$/u;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal ends its reply with one
const reply = /^\](\d[ -~]*)(?:\x07|\x1b\\)/;

function fromSequence(parameters: string, final: string): Input | undefined {
	if (parameters.startsWith('<')) {
		const [button, x, y] = parameters.slice(1).split(';');
		const action = final === 'M' ? mouseActions[button] : undefined;
		return action && {type: 'mouse', action, x: Number(x) - 1, y: Number(y) - 1};
	}
	const [number, modifier] = parameters.split(';');
	const key = final === '~' ? numbers[number] : letters[final];
	return key ? {type: 'key', key: modifier === '2' ? `shift-${key}` : key} : undefined;
}

function fromReply(text: string): Input | undefined {
	const channels = /^11;rgba?:(\w+)\/(\w+)\/(\w+)/.exec(text)?.slice(1);
	if (!channels) return undefined;
	const [red, green, blue] = channels.map(hex => Number.parseInt(hex, 16) / (16 ** hex.length - 1));
	return {type: 'background', background: 0.3 * red + 0.59 * green + 0.11 * blue > 0.5 ? 'light' : 'dark'};
}

function fromCharacter(character: string): Input {
	const code = character.charCodeAt(0);
	return {type: 'key', key: controls[character] ?? (code < 32 ? `ctrl-${String.fromCharCode(code + 96)}` : character)};
}

/** Turns what a terminal sends into inputs, however it is cut into chunks. Unknown sequences are dropped whole. */
export class KeyDecoder {
	#pending = '';

	feed(chunk: string): Input[] {
		this.#pending += chunk;
		const inputs: Input[] = [];
		for (let next = this.#next(); next; next = this.#next()) {
			this.#pending = this.#pending.slice(next.length);
			if (next.input) inputs.push(next.input);
		}
		return inputs;
	}

	/** How many milliseconds to wait for the rest of a sequence before calling `flush`. */
	get patience(): number | undefined {
		if (this.#pending === '') return undefined;
		return this.#pending === esc ? 25 : 1000;
	}

	/** Nothing more came, so a lone escape character was the Esc key. */
	flush(): Input[] {
		const inputs: Input[] = this.#pending === esc ? [{type: 'key', key: 'escape'}] : [];
		this.#pending = '';
		return inputs;
	}

	#next(): {length: number; input?: Input} | undefined {
		const text = this.#pending;
		const [character] = text;
		if (character === undefined) return undefined;
		if (character !== esc) return {length: character.length, input: fromCharacter(character)};
		if (text.startsWith(pasteStart)) {
			const end = text.indexOf(pasteEnd);
			if (end < 0) return undefined;
			return {length: end + pasteEnd.length, input: {type: 'paste', text: text.slice(pasteStart.length, end)}};
		}
		const rest = text.slice(1);
		const answer = reply.exec(rest);
		if (answer) return {length: 1 + answer[0].length, input: fromReply(answer[1])};
		if (unfinished.test(rest)) return undefined;
		const parts = sequence.exec(rest);
		if (!parts) return {length: 1, input: {type: 'key', key: 'escape'}};
		// The Linux console's function keys end in the same letters as the arrows.
		return {length: 1 + parts[0].length, input: rest.startsWith('[[') ? undefined : fromSequence(parts[1], parts[2])};
	}
}
