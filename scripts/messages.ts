// Finds the messages in source/. `npm run messages` brings each catalogue up to date with them.
import {readdirSync, readFileSync, writeFileSync} from 'node:fs';
import {pathToFileURL} from 'node:url';
import {parse as parseCode} from '@babel/parser';
import {parse, type Token} from '@messageformat/parser';
import {contextMark} from '../source/language/messages.ts';
import {holidayWords} from '../source/model/holidays.ts';
import {readCatalogue, writeCatalogue} from './catalogue.ts';

function namesIn(tokens: Token[]): string[] {
	return tokens.flatMap(token => {
		if (!('arg' in token)) return [];
		return [token.arg, ...('cases' in token ? token.cases.flatMap(each => namesIn(each.tokens)) : [])];
	});
}

/** The values that a message needs, sorted. */
export const placeholdersOf = (pattern: string): string[] => [...new Set(namesIn(parse(pattern)))].sort();

function literalOf(node): string | undefined {
	if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0].value.cooked;
	return node?.type === 'StringLiteral' ? node.value : undefined;
}

/** Calls `visit` with every call in a syntax tree, and whether it runs as the module loads. */
function eachCall(node, visit: (call, isAtLoad: boolean) => void, isAtLoad = true): void {
	if (node.type === 'CallExpression') visit(node, isAtLoad);
	const isDeferred = /Function|Method|ClassProperty/.test(node.type);
	for (const child of Object.values<{type?: string}>(node).flat()) {
		if (child?.type) eachCall(child, visit, isAtLoad && !isDeferred);
	}
}

function faultOf(name: string, [first, values], isAtLoad: boolean): string | undefined {
	const id = literalOf(first);
	if (id === undefined) return `${name}() needs a plain string, or its message cannot be found`;
	if (name === 't' && isAtLoad) return 't() runs before the language is chosen: use msg()';
	try {
		const needed = placeholdersOf(id.split(contextMark)[0]);
		const keys = values ? values.properties?.map(property => property.key?.name) : [];
		if (!keys || keys.includes(undefined) || `${keys.toSorted()}` === `${needed}`) return undefined;
		return `the message needs {${needed}}, and is given {${keys}}`;
	} catch (error) {
		return String(error).split('\n')[0];
	}
}

/** The ids of these files' messages, each with the files that use it, and the calls that are wrongly written. */
export function findMessages(files: Record<string, string>): {used: Map<string, string[]>; faults: string[]} {
	const used = new Map<string, string[]>();
	const faults: string[] = [];
	const add = (id: string, path: string): unknown => used.set(id, [...(used.get(id) ?? []), path]);
	for (const [path, text] of Object.entries(files)) {
		if (path.endsWith('.d.ts')) continue;
		const plugins = path.endsWith('x') ? (['typescript', 'jsx'] as const) : (['typescript'] as const);
		eachCall(parseCode(text, {sourceType: 'module', plugins: [...plugins]}).program, (call, isAtLoad) => {
			const [{name}, [first, second]] = [call.callee, call.arguments];
			if (name === 'words') for (const each of second.elements) add(`${each.value}##${first.value}`, path);
			// `say` is the one caller that has no literal.
			if ((name !== 't' && name !== 'msg') || first.property?.name === 'id') return;
			const fault = faultOf(name, call.arguments, isAtLoad);
			if (fault) faults.push(`${path}:${call.loc.start.line}: ${fault}`);
			else add(literalOf(first) as string, path);
		});
	}
	for (const id of holidayWords()) add(id, 'model/holidays.ts');
	return {used, faults};
}

/** Every TypeScript file in source/, by its path there. */
export function readSource(): Record<string, string> {
	const paths = readdirSync('source', {recursive: true, encoding: 'utf8'}).filter(path => /\.tsx?$/.test(path));
	return Object.fromEntries(
		paths.sort().map(path => [path.replaceAll('\\', '/'), readFileSync(`source/${path}`, 'utf8')]),
	);
}

export const catalogues = (): string[] => readdirSync('source/language').filter(name => name.endsWith('.po'));

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
	const {used} = findMessages(readSource());
	for (const name of catalogues()) {
		const path = `source/language/${name}`;
		const known = readCatalogue(readFileSync(path, 'utf8'));
		writeFileSync(path, writeCatalogue(name.replace('.po', ''), used, known));
		console.log(`${path}: ${[...used.keys()].filter(id => !known[id]).length} of ${used.size} messages to translate`);
	}
}
