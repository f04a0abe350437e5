// The flags that all services of ridership share.

import {msg} from '../../language/messages.ts';

export const periodFlag = {
	name: 'period',
	takes: 'PERIOD',
	summary: msg('The dates of ridership: 2024, 2024-05, 2024-05-17 or 2024-03..2024-06'),
};

export const nightlyFetch = {
	name: 'fetch',
	summary: msg('Download the new days of the networks that have data, now and daily at 02:00'),
};
