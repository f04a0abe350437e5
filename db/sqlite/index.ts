import runsAndFiles from './001-runs-and-files.sql';
import ridership from './002-ridership.sql';
import seoulStations from './003-seoul-stations.sql';
import newYork from './004-new-york.sql';
import netherlands from './005-netherlands.sql';
import anyCity from './006-any-city.sql';
import areas from './006-areas.sql';
import complexes from './006-complexes.sql';
import contributions from './006-contributions.sql';
import dutchContributions from './006-netherlands.sql';
import newYorkContributions from './006-new-york.sql';
import publicViews from './006-public-views.sql';
import readings from './006-readings.sql';
import stationLists from './006-station-lists.sql';
import sentVersions from './006-sync.sql';
import trains from './006-trains.sql';
import wording from './006-wording.sql';

/** A database's format version is how many of these it has had. A released one never changes: add the next. */
export const migrations: readonly string[] = [
	runsAndFiles,
	ridership,
	seoulStations,
	newYork,
	netherlands,
	[
		sentVersions,
		anyCity,
		contributions,
		complexes,
		newYorkContributions,
		dutchContributions,
		wording,
		readings,
		stationLists,
		areas,
		trains,
		publicViews,
	].join('\n'),
];
