/** When a count's stretch of time begins. */
export interface TimeOfDay {
	/** From 0 to 29: some publishers count on past midnight. */
	hour: number;
	minute: number;
}

const clock =
	/^(am|pm|오전|오후|午前|午後|上午|下午)? ?(\d\d?)(?:(?:[:.h]|[시時时点] ?)(\d\d)(?::(\d\d)(?:\.\d+)?)?[분分]?|\.0)? ?(?:([ap])\.?m\.?|hs?|hrs?|uhr|시(?:간?대)?|[時时点]台?)?$/;

function parseClock(text: string): TimeOfDay | undefined {
	const [, before, hours, minutes = '0', , after] = clock.exec(text.replace(/^(\d\d)([0-5]\d)$/, '$1:$2')) ?? [];
	const half = after ?? before;
	const hour = half ? (Number(hours) % 12) + (/^p|후|後|下/.test(half) ? 12 : 0) : Number(hours);
	return Number(hours) <= (half ? 12 : 29) && Number(minutes) < 60 ? {hour, minute: Number(minutes)} : undefined;
}

/** `7`, `07:15`, `7 PM`, or a range such as `07h-08h` that lies within one hour. */
export function parseTimeOfDay(text: string): TimeOfDay | undefined {
	const [from, to, ...rest] = text
		.normalize('NFKC')
		.toLowerCase()
		.replace(/^\((.*)\)$/, '$1')
		.split(/ ?[-~–〜] ?| (?:to|a|à|às|bis) /);
	// In "7-8 PM", one word serves both.
	const half = /[ap]\.?m/.test(from) ? undefined : /[ap]\.?m\.?$/.exec(to ?? '')?.[0];
	const end = to === undefined ? undefined : parseClock(to);
	const starts = (half ? ['am', 'pm'] : ['']).map(word => parseClock(from + word));
	if (to === undefined) return starts[0];
	if (!end || rest.length > 0) return undefined;
	return starts.find(start => {
		const minutes = start && ((end.hour - start.hour + 48) % 24) * 60 + end.minute;
		return start && minutes && minutes > start.minute && minutes <= 60;
	});
}

/** The last minute of a stretch that ends at this time. */
export function parseEnd(text: string): TimeOfDay | undefined {
	const end = parseTimeOfDay(text);
	return end && (end.minute > 0 ? {...end, minute: end.minute - 1} : {hour: (end.hour || 24) - 1, minute: 59});
}

/** A date and the time of day after it, which is empty if it has none. A zone is dropped: the time is the wall clock's. */
export function splitStamp(text: string): [date: string, time: string] {
	const serial = /^([3-5]\d{4})([.,]\d+)$/.exec(text);
	if (serial) {
		const minutes = Math.round(Number(serial[2].replace(',', '.')) * 1440);
		return [serial[1], `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`];
	}
	const [, date = text, time = ''] =
		/^(.*?\d[.일日]?)[T ,]+((?:(?:오[전후]|[AP]M) )?\d\d?:\d\d.*?)(?: ?(?:Z|UTC)|(?<=:\d\d:\d\d(?:\.\d+)?) ?[-+]\d\d(?::?\d\d)?)?$/.exec(
			text,
		) ??
		/^(\d+[-./]\d+[-./]\d+|\d{8}|.+[일日])[T ]+(\d\d?(?: ?\p{L}{1,3})?)$/u.exec(text) ??
		/^(20\d{6})(\d\d|\d{4})$/.exec(text) ??
		[];
	return [date, time];
}
