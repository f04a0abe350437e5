import {readFileSync} from 'node:fs';
import {homedir} from 'node:os';
import {codeOf, Failure, UsageError} from '../../model/errors.ts';
import {variable} from '../environment.ts';

/** A section of ~/.aws/config or ~/.aws/credentials. */
export interface Section {
	path: string;
	title: string;
	/** The lines that are indented below a setting are part of its value. */
	values: Map<string, string>;
}

export interface Profile {
	/** Its section of the credentials file, then of the config file. The first that has a setting wins. */
	sections: Section[];
	/** Sections that look like the profile's, and that the AWS CLI passes over. */
	unread: Section[];
	/** The `[services NAME]` section. */
	services(name: string): Section | undefined;
}

/** A path as the AWS CLI reads it. systemd and cron hand on `~` and `$HOME` as they are. */
export function expandPath(path: string): string {
	return path
		.replace(/\$(?:(\w+)|\{(\w+)\})/g, (whole, bare, braced) => process.env[bare ?? braced] ?? whole)
		.replace(/^~(?=[\\/]|$)/, homedir);
}

function readText(path: string): string {
	try {
		return readFileSync(path, 'utf8');
	} catch (error) {
		if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return '';
		throw new Failure(`${path}: it cannot be read (${codeOf(error)}).`, 'Check its permissions.');
	}
}

/** By the rules of Python's configparser, which the AWS CLI uses. INI libraries lose the nested settings. */
function readSections(path: string): Section[] {
	const sections: Section[] = [];
	let open: {key: string; indent: number} | undefined;
	const lines = readText(path).split(/\r\n?|\n/);
	for (const [index, line] of lines.entries()) {
		// The line is not repeated: it may hold a key.
		const mistake = (what: string): UsageError =>
			new UsageError(`${path}: line ${index + 1} ${what}.`, 'Mend it. The AWS CLI cannot read it either.');
		const text = line.replace(/(^|\s)[#;].*/, '').trim();
		if (!text) continue;
		const indent = line.search(/\S/);
		const values = sections.at(-1)?.values;
		const [, title] = /^\[(.+)\]/.exec(text) ?? [];
		if (values && open && indent > open.indent) {
			const value = values.get(open.key) ?? '';
			if (/^(\n|$)/.test(value) && !text.includes('=')) throw mistake('is not "name = value"');
			values.set(open.key, `${value}\n${text}`);
		} else if (title) {
			if (sections.some(section => section.title === title)) throw mistake('repeats a section');
			sections.push({path, title, values: new Map()});
			open = undefined;
		} else {
			const [, name, value] = /^([^=:]+?)\s*[=:]\s*(.*)$/.exec(text) ?? [];
			if (!name || !values) throw mistake('is not "name = value" within a section');
			open = {key: name.toLowerCase(), indent};
			if (values.has(open.key)) throw mistake('repeats a setting');
			values.set(open.key, value);
		}
	}
	const inherited = sections.find(({title}) => title === 'DEFAULT')?.values ?? [];
	return sections.map(section => ({...section, values: new Map([...inherited, ...section.values])}));
}

/** The NAME of `[kind NAME]`, which may be in quotes. */
function nameIn({title}: Section, kind: string): string | undefined {
	return new RegExp(`^${kind}\\s+(?:"(.*)"|'(.*)'|(\\S+))\\s*$`).exec(title)?.slice(1).find(Boolean);
}

export function readProfile(name: string): Profile {
	const config = readSections(expandPath(variable('AWS_CONFIG_FILE') ?? '~/.aws/config'));
	const credentials = readSections(expandPath(variable('AWS_SHARED_CREDENTIALS_FILE') ?? '~/.aws/credentials'));
	const isProfile = (section: Section): boolean =>
		nameIn(section, 'profile') === name || (name === 'default' && section.title === name);
	const sections = [credentials.find(({title}) => title === name), config.findLast(isProfile)].filter(
		section => section !== undefined,
	);
	const looksLikeIt = ({title}: Section): boolean =>
		title
			.replace(/^\s*profile\s|["']/gi, '')
			.trim()
			.toLowerCase() === name.toLowerCase();
	return {
		sections,
		unread: [...credentials, ...config].filter(section => looksLikeIt(section) && !sections.includes(section)),
		services: wanted => config.findLast(section => nameIn(section, 'services') === wanted),
	};
}

/** A setting, or with `inner` one that is nested in it. One that is set to nothing counts as unset. */
export function settingIn(sections: Section[], key: string, inner?: string): string | undefined {
	const section = sections.find(({values}) => values.has(key));
	const value = section?.values.get(key);
	if (!section || !value) return undefined;
	if (inner ? !value.startsWith('\n') : value.includes('\n')) {
		throw new UsageError(
			`${section.path}: ${key} in [${section.title}] cannot be read.`,
			inner ? `Put its settings on indented lines below "${key} =".` : 'Do not indent the line after it.',
		);
	}
	if (!inner) return value;
	return [...value.matchAll(new RegExp(`^${inner} *=(.*)`, 'gm'))].at(-1)?.[1].trim() || undefined;
}
