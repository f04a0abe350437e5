// A board's messages are mostly travel tips and notices. A cause is the end of one, as in "Rijdt niet door een seinstoring".

/** "Door" also means "on", as in "rijdt door naar Almere". NS answers in English where it is asked to. */
const cause =
	/(?:^|\s)(?:(?:door|vanwege|wegens|i\.v\.m\.|in verband met|due to|because of) (?!(?:naar|tot|als|via|richting|met|in|op|om|te|vanaf|van|en|door)\s)(?:(?:een|de|het|an?|the) )?|om (?=\S+redenen)|(?=op last van ))(.+)/i;

/** What is left of the sentence, where the cause came first or another sentence follows. */
const rest = /[,;!(]|\.(?:\s|$)|\s(?:rijdt|rijden|stopt|stoppen|vertrekt|vertrekken|is|zijn|heeft|hebben)\s/i;

/** Why a train is short or full is not why it is late. */
const aboutSeats = /\b(?:kortere?|langere?|shorter|longer) (?:trein|train)|extra druk\b/i;
const aboutDeparture = /rijdt niet(?! verder)|later vertrek|vertraagd|cancelled|delayed/i;

/** The cause that these messages give for a change to a train's run, without its article. */
export function statedCause(messages: string[]): string | undefined {
	const likeliestFirst = messages.toSorted((a, b) => Number(aboutDeparture.test(b)) - Number(aboutDeparture.test(a)));
	return likeliestFirst
		.filter(message => aboutDeparture.test(message) || !aboutSeats.test(message))
		.map(message => cause.exec(message.replace(/\s+/g, ' '))?.[1].split(rest)[0].trim())
		.find(Boolean);
}
