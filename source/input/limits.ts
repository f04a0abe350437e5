import {msg} from '../language/messages.ts';
import {Refusal} from '../model/errors.ts';

const megabyte = 1024 * 1024;

/** Far above real use. Past one of these, a file is refused before it can use up time or memory. */
export const limits = {
	/** One CSV row or JSON record. */
	rowBytes: megabyte,
	columns: 1000,
	/** No name, date or number is so long, and patterns can be slow on what is. */
	cellCharacters: 1000,
	jsonDepth: 64,
	/** Real files pack about 10 to 1. */
	unpackedRatio: 200,
	/** What any archive may unpack to, whatever its ratio. */
	unpackedAllowance: 64 * megabyte,
	/** A workbook, or an archive inside an archive, has to be held in memory. */
	heldBytes: 256 * megabyte,
	archiveDepth: 3,
	archiveEntries: 20_000,
	rejectedRows: 100_000,
	/** Of a rejected row's text, as it is stored. */
	rejectedCharacters: 500,
	/** Of a name, and of a cell that a reason quotes. Two of them leave room for the reason itself. */
	quotedCharacters: 200,
	/** Kept of a table while its layout is worked out. */
	surveyedCells: 400_000,
	/** Columns that tell rows apart, such as a gate, and whose counts are added up. */
	partColumns: 50,
	stopsInFile: 10_000,
	/** Rows of a list of stations, or of their areas. */
	listedStations: 50_000,
	/** A country's feed has half a million stops, with its buses. The routes and trips are those by rail. */
	feedStops: 1_000_000,
	feedRoutes: 10_000,
	feedTrips: 2_000_000,
	/** Also the stations of one route. */
	callsInTrip: 2000,
	/** In a file, and in a user's network. */
	categories: 200,
	/** A file's stops, times their categories and whatever else tells their rows apart. Also a network's, in one month. */
	seriesInFile: 50_000,
	/** Of a file's months while they are gathered. Further rows wait in a temporary file. */
	gatheredBytes: 100 * megabyte,
	/** Of one count: fifty times the busiest station's busiest day, and below any date that strays into its column. */
	riders: 10_000_000,
	/** In one direction at one stop: several times any real day. */
	ridersInDay: 1_000_000,
	gatesAtStop: 8,
	/** Of a survey of crowding, or a list of running times. */
	trainRows: 50_000,
	/** Of a train's rated capacity. */
	crowdingPercent: 500,
	/** Rows of one file that are added to another, as a stop's further gates. */
	furtherGateRows: 100_000,
	/** Of users, in one database. */
	networks: 200,
	stopsInNetwork: 20_000,
	/** Stops of one name, each of which is compared with all the others. */
	namesakes: 500,
	/** Of one network, by their names. */
	areaLists: 100,
	recipeBytes: 200_000,
	recipeLines: 2000,
	/** Characters between blank lines. The parser searches all of them for the end of each open mark. */
	recipeParagraph: 20_000,
	/** Characters that Markdown reads, with table cells. Its parser takes the square of their number. */
	recipeMarks: 5000,
	/** Of lists, quotations and emphasis within one another. */
	recipeDepth: 32,
	recipeBlocks: 100,
} as const;

export function checkUnpacked(unpackedBytes: number, packedBytes: number): void {
	if (unpackedBytes <= Math.max(limits.unpackedAllowance, packedBytes * limits.unpackedRatio)) return;
	throw new Refusal(
		msg('it unpacks to over {ratio} times its size, which no transit file does.', {ratio: limits.unpackedRatio}),
		msg('If you trust it, unpack it yourself and import the result.'),
	);
}
