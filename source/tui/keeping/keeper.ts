import {t} from '../../language/messages.ts';
import {codeOf, messageOf} from '../../model/errors.ts';
import type {Session} from '../session.ts';
import {type Effect, type Scene, type State, warned} from '../state.ts';
import type {StateFolder} from './state-folder.ts';

/** Keeps a session's place and bookmarks in the state folder. What goes wrong there costs a notice, and no more. */
export class Keeper {
	#saved?: Scene;
	#hasFailed = false;
	#stamp: number | undefined;

	constructor(
		readonly session: Session,
		readonly folder: StateFolder,
	) {
		this.#stamp = folder.bookmarksStamp;
	}

	perform(effect: Effect): void {
		const {folder} = this;
		if (effect.type === 'keep') {
			const {name} = effect.bookmark;
			this.#changeBookmarks(() => folder.keep(effect.bookmark), t('Kept "{name}". M or : opens it.', {name}));
		}
		if (effect.type === 'forget')
			this.#changeBookmarks(() => folder.forget(effect.name), t('Deleted the bookmark "{name}".', {name: effect.name}));
	}

	/** Saves the place, so that a kill loses little, and takes in another explorer's bookmarks. */
	catchUp(): void {
		const problem = this.savePlace();
		if (problem) this.session.update(state => warned(state, problem));
		if (this.folder.bookmarksStamp !== this.#stamp) this.session.update(state => this.#withBookmarks(state));
	}

	/** Says what went wrong, the first time that it does. */
	savePlace(): string | undefined {
		const {screen} = this.session;
		if (screen.scene === this.#saved) return undefined;
		this.#saved = screen.scene;
		try {
			this.folder.leave(screen.scene, screen.isSample);
			return undefined;
		} catch (error) {
			if (this.#hasFailed) return undefined;
			this.#hasFailed = true;
			return this.#unwritable(error);
		}
	}

	#unwritable(error: unknown): string {
		const cause = codeOf(error) ?? messageOf(error);
		return t('Cannot write in the state folder ({cause}). Set XDG_STATE_HOME to another.', {cause});
	}

	#withBookmarks(state: State): State {
		this.#stamp = this.folder.bookmarksStamp;
		return {...state, bookmarks: this.folder.bookmarks()};
	}

	#changeBookmarks(change: () => void, text: string): void {
		try {
			change();
		} catch (error) {
			this.session.update(state => warned(state, this.#unwritable(error)));
			return;
		}
		this.session.update(state => ({...this.#withBookmarks(state), message: {text, tone: 'success'}}));
	}
}
