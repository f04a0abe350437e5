import {writeFileSync} from 'node:fs';
import {homedir} from 'node:os';
import {resolve} from 'node:path';
import {codeOf, messageOf} from '../model/errors.ts';
import type {Effect, ExportDialog, State} from './state.ts';

const causes: Record<string, string> = {
	ENOENT: 'There is no such folder. Type another name.',
	EACCES: 'You may not write there. Type a path in another folder.',
	EISDIR: 'That is a folder. Type another name.',
	ENOSPC: 'The disk is full. Make room, or type a path on another disk.',
};

/** Writes an export, and gives the state that tells how that went. The dialog stays open unless it was saved. */
export function saveFile(state: State, {path, content, mayReplace}: Effect & {type: 'save'}): State {
	const fullPath = resolve(path.replace(/^~(?=\/)/, homedir));
	try {
		writeFileSync(fullPath, content, {flag: mayReplace ? 'w' : 'wx'});
		return {...state, dialog: undefined, message: {text: `Saved ${fullPath}`, tone: 'success'}};
	} catch (error) {
		const dialog = state.dialog as ExportDialog;
		if (codeOf(error) === 'EEXIST') return {...state, dialog: {...dialog, isTaken: true}};
		const problem = causes[codeOf(error) ?? ''] ?? `It cannot be saved: ${messageOf(error)}`;
		return {...state, dialog: {...dialog, isTaken: false, problem}};
	}
}
