import {languageCodes} from '../language/languages.ts';
import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';

export interface Flag {
	summary: Wording;
	/** What the help calls its value. A flag without one is a switch. */
	takes?: string;
	choices?: readonly string[];
	isRepeatable?: boolean;
	/** The heading that the help lists it under. Default: "Options". */
	section?: Wording;
	/** A smaller heading within that. */
	topic?: Wording;
}

/** A command line, checked against its command's flags. Flags go by their own names: 'dry-run'. */
export interface Invocation {
	operands: string[];
	has(flag: string): boolean;
	value(flag: string): string | undefined;
	values(flag: string): string[];
	/** The database's full path. */
	database: string;
}

/** A command line, alone or after the question that it answers. */
export type Example = string | [question: Wording, line: string];

export interface Command {
	/** What follows the command's name: "PATH…". */
	usage: string;
	/** How many operands it takes. */
	operands: [least: number, most: number];
	/** The words that its first operand can be, where those are fixed. */
	operandChoices?: readonly string[];
	/** Paragraphs for its help. */
	details?: Wording[];
	flags: Record<string, Flag>;
	examples: Example[];
	/** A table for its help, after the flags. */
	table?: {title: Wording; rows: Array<[term: string, meaning: string]>};
	/** What it prints, where `--format` does not say. A log stays English, as JSON and CSV do. */
	prints?: 'prose' | 'log';
	/** Returns the exit code; nothing means 0. */
	run(invocation: Invocation): Promise<number | undefined> | number | undefined;
}

/** The flags that every command takes. */
export const commonFlags: Record<string, Flag> = {
	db: {takes: 'FILE', summary: msg('The database. Default: SUBWAY_TUI_DB, else a file in your data folder')},
	lang: {
		takes: 'LANGUAGE',
		choices: languageCodes,
		summary: msg('The language. Default: SUBWAY_TUI_LANG, else your locale'),
	},
	ascii: {summary: msg('Draw with ASCII only, for terminals without box or braille glyphs')},
	debug: {summary: msg('Show the stack trace of an error')},
	help: {summary: msg('Show this help')},
	version: {summary: msg('Show the version')},
};
