import type {LanguageCode} from '../language/languages.ts';
import type {Speech} from '../language/messages.ts';
import {filterArguments} from '../model/filter-flags.ts';
import {networkOf} from '../model/network.ts';
import type {Period} from '../model/period.ts';
import type {Theme} from '../render/theme.ts';
import {isLackAnError, lacking, type Need} from '../views/ridership/lacking.ts';
import {usualPeriod} from './dates.ts';
import {clockLine, coverageSummary, stationFacts, waysToRealData} from './draw/headings.tsx';
import {type Area, type Layout, type Pane, panesOf, place, type Tab} from './layout.ts';
import type {Library} from './library.ts';
import {contentOf, type ShownPane, showPane} from './shown-pane.ts';
import type {Scene, State} from './state.ts';
import {tabsFor} from './tabs/index.ts';

/** What the explorer reads but no key changes. */
export interface World {
	library: Library;
	theme: Theme;
	/** The database to name in a command, unless it is the usual one. */
	database?: string;
	/** The sample is shown from memory, so no command can print it. */
	isBorrowed: boolean;
	/** The languages that a key steps through. */
	speeches: ReadonlyMap<LanguageCode, Speech>;
	/** `--lang` was given, so that what is saved for scripts is in the reader's language too. */
	isLanguageNamed?: boolean;
}

/** A state laid out in its window. Panels are worked out only when they are asked for. */
export class Screen {
	readonly scene: Scene;
	readonly theme: Theme;
	readonly tabs: Tab[];
	readonly tab: Tab;
	/** All the tab's panes, in the order that `w` visits them. */
	readonly panes: Pane[];
	readonly focusedPane: Pane;
	readonly #page: Layout;
	readonly #shown = new Map<Pane, ShownPane>();
	#heading?: string[];

	constructor(
		readonly state: State,
		readonly world: World,
		readonly isHurried = false,
	) {
		const {scene, size} = state;
		this.scene = scene;
		this.theme = world.theme;
		const {library} = world;
		this.tabs = library.remember(`tabs of ${filterArguments(scene.filters)}`, () =>
			tabsFor(scene.filters, library.data),
		);
		this.tab = this.tabs.find(({id}) => id === scene.tab) ?? this.tabs[0];
		const pages = size.width >= 120 && size.height >= 34 ? this.tab.roomy : (this.tab.compact ?? this.tab.roomy);
		this.panes = [...new Set(pages.flatMap(panesOf))];
		this.focusedPane = this.panes.find(({id}) => id === scene.focus[this.tab.id]) ?? this.panes[0];
		const holding = pages.filter(each => panesOf(each).includes(this.focusedPane));
		const page = holding.find(each => panesOf(each).some(({id}) => id === scene.follower)) ?? holding[0];
		this.#page = page && !scene.isZoomed ? page : this.focusedPane;
	}

	get isSample(): boolean {
		return this.world.library.data.isSample;
	}

	/** The dates that were picked, or else those that the tab starts on. Undefined is all of them. */
	get period(): Period | undefined {
		if (this.scene.play) return this.focused.filters.period;
		return this.scene.filters.period ?? usualPeriod(this.world.library, this.scene, this.tab.usualDates);
	}

	/** The key that opens a tab: Home, where there is one, is 0. */
	keyOf(tab: Tab): string {
		return String(this.tabs.findIndex(({id}) => id === tab.id) + Number(this.tabs[0].id !== 'home'));
	}

	/** Why a key that has this need cannot work here, if it cannot. */
	lack(need: Need | undefined): string | undefined {
		const {network} = this.scene.filters;
		const {data} = this.world.library;
		if (!need || !networkOf(network).gates || (!['categories', 'order'].includes(need) && !isLackAnError(network)))
			return undefined;
		return data.read(() => lacking(data.ridership(network), need));
	}

	get visiblePanes(): Pane[] {
		return panesOf(this.#page);
	}

	/** With some panes out of sight, a line names them all. */
	get hasPaneList(): boolean {
		return this.visiblePanes.length < this.panes.length;
	}

	/** Between the lines at the top and the bottom line. Dialogs stay inside it. */
	get body(): Area {
		const y = 2 + Number(this.isSample);
		return {x: 0, y, width: this.state.size.width, height: this.state.size.height - y - 1};
	}

	/** The lines that a tab has above its panes. */
	get heading(): string[] {
		const {tab, scene, theme, world} = this;
		if (scene.play) return [clockLine(scene.play, this.body.width, theme)];
		if (scene.isZoomed) return [];
		if (tab.id === 'home' && this.isSample) this.#heading ??= waysToRealData(this.body.width, theme);
		if (tab.id === 'station')
			this.#heading ??= stationFacts(world.library, {...scene.filters, period: this.period}, this.body.width, theme);
		if (tab.id === 'data')
			this.#heading ??= coverageSummary(world.library, scene.filters.network, this.body.width, theme);
		return this.#heading ?? [];
	}

	get shown(): ShownPane[] {
		return this.visiblePanes.map(pane => this.#show(pane));
	}

	get focused(): ShownPane {
		return this.#show(this.focusedPane);
	}

	#show(pane: Pane): ShownPane {
		const known = this.#shown.get(pane);
		if (known) return known;
		const {body, scene, theme} = this;
		const taken = this.heading.length + Number(this.hasPaneList);
		const places = place(this.#page, {...body, y: body.y + taken, height: body.height - taken});
		const content = contentOf(scene, pane, this.world.library, this.isHurried);
		const isFocused = pane === this.focusedPane;
		const index = this.visiblePanes.indexOf(pane);
		const told = this.visiblePanes.slice(0, index).flatMap(other => this.#show(other).caveat ?? []);
		const shown = showPane(places[index], content, {scene, theme, isFocused, told});
		this.#shown.set(pane, shown);
		return shown;
	}
}
