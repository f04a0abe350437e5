import {fixed} from '../model/wording.ts';
import {t} from './messages.ts';

/** Seconds as "45s", "2m 05s" or "1h 10m". `digits` are for those under a minute. */
export function describeDuration(size: number, digits = 0): string {
	const seconds = Math.round(size);
	const twoDigits = (value: number): string => String(value).padStart(2, '0');
	if (seconds < 60) return t('{seconds}s', {seconds: fixed(size, digits)});
	const minutes = Math.floor(seconds / 60);
	if (minutes < 60) return t('{minutes}m {seconds}s', {minutes, seconds: twoDigits(seconds % 60)});
	return t('{hours}h {minutes}m', {hours: fixed(Math.floor(minutes / 60), 0), minutes: twoDigits(minutes % 60)});
}
