// The rules on source/ that Biome cannot state briefly: who may import whom, no cycles, no unused export, and no
// network's name outside its folder. `npm run lint` runs it, and checks how messages are written.
import {readdirSync, readFileSync} from 'node:fs';
import {posix} from 'node:path';
import {pathToFileURL} from 'node:url';
import '../source/networks/index.ts';
import {networks} from '../source/model/network.ts';
import {findMessages, readSource} from './messages.ts';

/** What each layer may import, besides itself, `model` and `language`. */
const layers: Record<string, string[]> = {
	model: [],
	language: [],
	input: [],
	query: [],
	render: [],
	remote: ['input'],
	store: ['input', 'query'],
	sync: ['store'],
	views: ['query', 'store'],
	tui: ['input', 'query', 'store', 'views', 'render'],
	commands: ['input', 'query', 'store', 'views', 'render', 'remote', 'sync', 'tui'],
	networks: ['input', 'query', 'store', 'views', 'render', 'remote', 'tui', 'commands'],
	'cli.ts': ['store', 'commands'],
};

/** In a network's folder, these keep to the layer that they add to. */
const ownLayers: Record<string, string> = {files: 'input', store: 'store', views: 'views'};

const owners: Array<[packages: RegExp, layer: string]> = [
	[/^(ink|react)\b/, 'tui'],
	[/^better-sqlite3/, 'store'],
	[/^(mdast|hast|micromark)/, 'commands'],
];

const registry = 'networks/index.ts';
const entryPoints = ['cli.ts', 'input/read-worker.ts'];

/** Words for networks that their descriptions do not give. */
const otherNames = ['dutch'];

function layerOf(path: string): string {
	const [layer, , part] = path.split('/');
	return (layer === 'networks' && ownLayers[part]) || layer;
}

function importFault(from: string, to: string): string | undefined {
	const [[layer, folder], [toLayer, toFolder]] = [from, to].map(path => path.split('/'));
	if (toLayer === 'networks') {
		const isOwn = layer === 'networks' && folder === toFolder;
		const isAllowed = to === registry ? entryPoints.includes(from) : isOwn || from === registry;
		return isAllowed ? undefined : 'only the registry imports a network, and only the entry points the registry';
	}
	const as = layerOf(from);
	const allowed = [...new Set(['model', 'language', as, ...(layers[as] ?? [])])];
	return allowed.includes(toLayer) ? undefined : `${as} may import only ${allowed.join(', ')}`;
}

function cycles(imports: Map<string, string[]>): string[] {
	const done = new Set<string>();
	const visit = (path: string, trail: string[]): string[] => {
		if (trail.includes(path)) return [`import cycle: ${[...trail.slice(trail.indexOf(path)), path].join(' > ')}`];
		if (done.has(path)) return [];
		done.add(path);
		return (imports.get(path) ?? []).flatMap(next => visit(next, [...trail, path]));
	};
	return [...imports.keys()].flatMap(path => visit(path, []));
}

/**
 * Node 20 can lose a module for good if it begins to wait while another is already waiting for its parts. So whatever
 * those parts would wait for must have finished first, by being imported beside them.
 */
function nestedWaits(
	files: Record<string, string>,
	statics: Map<string, string[]>,
	partsOf: (text: string) => string[],
): string[] {
	const waiting = Object.keys(files).filter(path => /^(export )?const .*\bawait /m.test(files[path]));
	const reach = (paths: string[]): Set<string> => {
		const found = new Set(paths);
		for (const path of found) for (const next of statics.get(path) ?? []) found.add(next);
		return found;
	};
	return waiting.flatMap(path => {
		const helper = /^(?:export )?const .*\bawait (\w+)\(\)/m.exec(files[path])?.[1];
		const text = Object.values(files).find(own => own.includes(`async function ${helper}(`)) ?? files[path];
		const [before, during] = [reach([path]), reach(partsOf(text))];
		return waiting
			.filter(other => during.has(other) && !before.has(other))
			.map(other => `${path} must import ${other}, which its parts wait for`);
	});
}

function namesIn(path: string, text: string): string[] {
	const names = networks.flatMap(({id, name, kindPrefixes}) => [id, name, ...kindPrefixes]);
	const words = [...names, ...otherNames].map(name => name.replace(/-$/, '').replace(' ', '[ _-]?'));
	const pattern = new RegExp(`(?<![a-z])(${words.join('|')})(?![a-z])`, 'i');
	return [path, ...text.split('\n')].flatMap((line, number) => {
		// Holidays go by country code, the released migrations keep their files' names, and Node counts nanoseconds.
		const bare = line.replace(/^\t[A-Z]{2}: \{$|'[^']*\.sql'|timeNs/g, '').replace(/\\n/g, ' ');
		const name = pattern.exec(bare.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, ' '))?.[0];
		return name ? `${path}:${number || 1}: "${name}" names a network outside source/networks/` : [];
	});
}

/** TypeScript reports what nothing uses only until it is exported. `others` are the scripts: a test's use is none. */
export function unusedExports(files: Record<string, string>, others: string[] = []): string[] {
	const texts = [...Object.values(files), ...others];
	return Object.entries(files).flatMap(([path, own]) => {
		const importers = texts.filter(text => text.includes(`/${posix.basename(path)}'`));
		const words = [own, ...importers].join(' ').match(/\w+/g) ?? [];
		return [...own.matchAll(/^export (?:async )?(?:const|function\*?|class|interface|type) (\w+)/gm)]
			.filter(([, name]) => !entryPoints.includes(path) && words.indexOf(name) === words.lastIndexOf(name))
			.map(([, name]) => `${path}: nothing uses ${name}`);
	});
}

/** The faults of these files, by their paths within source/. */
export function lint(files: Record<string, string>): string[] {
	const faults: string[] = [];
	const resolved = (from: string, to: string): string => posix.join(posix.dirname(from), to);
	const loaders = Object.entries(files).flatMap(([path, text]) =>
		[...text.matchAll(/^\t(\w+): async [\s\S]*?,$(?=\n\t\w|\n\})/gm)].flatMap(([loader, part]) =>
			[...loader.matchAll(/import\('([^']+)'/g)].map(([, to]) => ({part, path: resolved(path, to)})),
		),
	);
	const imports = new Map<string, string[]>();
	// A module that waits for a network's part would wait for ever if the part loaded that module.
	const loads = new Map<string, string[]>();
	const statics = new Map<string, string[]>();
	const partsOf = (text: string): string[] => {
		const awaited = [...text.matchAll(/(?:brought|allBrought)\('(\w+)'/g)].map(match => match[1]);
		return loaders.flatMap(loader => (awaited.includes(loader.part) ? loader.path : []));
	};
	for (const [path, text] of Object.entries(files)) {
		const edges: string[] = [];
		const loaded: string[] = [];
		for (const [, how, to] of text.matchAll(/(^(?:import|export) (?:[^;'=]*from )?|\bimport\()'([^']+)'/gm)) {
			const owner = owners.find(([packages]) => packages.test(to))?.[1];
			if (owner && layerOf(path) !== owner) faults.push(`${path}: only ${owner} may import ${to}`);
			if (!to.startsWith('.') || resolved(path, to).startsWith('..')) continue;
			const fault = importFault(path, resolved(path, to));
			if (fault) faults.push(`${path} imports ${to}: ${fault}`);
			if (how !== 'import(') edges.push(resolved(path, to));
			if (!/^import\(|^\w+ type /.test(how)) loaded.push(resolved(path, to));
		}
		imports.set(path, edges);
		statics.set(path, loaded);
		loads.set(path, [...partsOf(text), ...loaded]);
		if (!path.startsWith('networks/')) faults.push(...namesIn(path, text));
	}
	return [...faults, ...nestedWaits(files, statics, partsOf), ...new Set([...cycles(imports), ...cycles(loads)])];
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
	const files = readSource();
	const scripts = readdirSync('scripts', {recursive: true, encoding: 'utf8'})
		.filter(path => path.endsWith('.ts'))
		.map(path => readFileSync(`scripts/${path}`, 'utf8'));
	const faults = [...lint(files), ...unusedExports(files, scripts), ...findMessages(files).faults];
	for (const fault of faults) console.error(fault);
	process.exitCode = Number(faults.length > 0);
}
