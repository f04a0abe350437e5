import {counted} from '../../../model/wording.ts';

/** How long ago a time in milliseconds since 1970 was: "just now", "5 minutes ago", "3 days ago". */
export function describeAge(time: number): string {
	const minutes = Math.floor((Date.now() - time) / 60_000);
	if (minutes < 1) return 'just now';
	if (minutes < 120) return `${counted(minutes, 'minute')} ago`;
	if (minutes < 48 * 60) return `${counted(Math.floor(minutes / 60), 'hour')} ago`;
	return `${counted(Math.floor(minutes / (24 * 60)), 'day')} ago`;
}
