// The recipes that come with the program. Their prose is in the catalogue, so each language has the same blocks.
import {msg, t, type Wording} from '../../language/messages.ts';
import type {FilterName} from '../../model/filters.ts';

interface BuiltIn {
	summary: Wording;
	/** It needs one of these filters, as in the example. */
	needs?: {filters: FilterName[]; example: string};
	parts(): string[];
}

// These stay in the recipe, and are filled in when the briefing is made.
const [subject, dates, baseline] = ['{subject}', '{dates}', '{baseline}'];

const block = (words: string, options = ''): string => `\`\`\`${`report ${options}`.trim()}\n${words}\n\`\`\``;

export const builtIn: Record<string, BuiltIn> = {
	network: {
		summary: msg('The month on a whole network: its level, busiest stations, movers and unusual days'),
		parts: () => [
			`# ${t('{subject}: ridership in {dates}', {subject, dates})}`,
			`## ${t('At a glance')}`,
			block('--summary', 'lead tiles panels=summary'),
			block('--trend --by day', 'chart'),
			`## ${t('The longer view')}`,
			block('--trend', 'chart months=36'),
			`## ${t('Where people ride')}`,
			block('--ranking --top 10', 'lead chart'),
			block('--lines --top 12', 'chart'),
			block('--map', 'chart title'),
			`## ${t('Who gained and who lost')}`,
			block('--summary', 'lead chart panels=rising,falling'),
			`## ${t('When people ride')}`,
			block('--weekday', 'chart'),
			block('--hourly', 'chart'),
			`## ${t('Unusual days')}`,
			t('A day is unusual when it lies far from the same day of the week in the weeks around it.'),
			block('--anomalies --top 8', 'table'),
		],
	},
	line: {
		summary: msg('One line: in running order, busiest where and when, against last month and last year'),
		needs: {filters: ['route', 'line'], example: '--route 2'},
		parts: () => [
			`# ${t('{subject}: ridership in {dates}', {subject, dates})}`,
			`## ${t('At a glance')}`,
			block('--summary', 'lead tiles panels=summary'),
			block('--trend --by day', 'chart'),
			`## ${t('Along the line')}`,
			block('--along', 'lead chart'),
			`## ${t('Busiest where and when')}`,
			block('--hourly', 'lead chart'),
			block('--heatmap --top 15', 'chart'),
			block('--crowding --top 8', 'table panels=crowding'),
			`## ${t('Against last month and last year')}`,
			block('--compare previous --top 10', 'chart'),
			block('--compare last-year --top 10', 'chart'),
			block('--trend', 'chart months=36'),
			`## ${t('Unusual days')}`,
			t('A day is unusual when it lies far from the same day of the week in the weeks around it.'),
			block('--anomalies --top 8', 'table'),
		],
	},
	places: {
		summary: msg('Candidate sites side by side: their size, days, hours and growth'),
		needs: {filters: ['station', 'near'], example: '--station 성수,강남,망원'},
		parts: () => [
			`# ${t('{subject}: who passes the gates', {subject})}`,
			`## ${t('How many')}`,
			block('--site', 'lead panels=site'),
			`## ${t('On which days, at which hours')}`,
			block('--site', 'lead chart panels=days,hours'),
			`## ${t('Growing or shrinking')}`,
			block('--site', 'lead chart panels=trend months=24'),
			`## ${t('Side by side')}`,
			block('--shortlist', 'table title'),
		],
	},
	recovery: {
		summary: msg('Since 2019: by month, area, station and day of the week, and on the map'),
		parts: () => [
			`# ${t('{subject}: the recovery since {baseline}', {subject, baseline})}`,
			`## ${t('Month by month')}`,
			t('Each month is set against the same month of {baseline}.', {baseline}),
			block('--compare 2019 --by month', 'lead chart since=2019 baseline'),
			block('--trend', 'chart since=2019'),
			`## ${t('By area##a heading')}`,
			block('--compare 2019 --by area --top 80', 'lead chart baseline'),
			`## ${t('On the map')}`,
			block('--map --colour change --compare 2019', 'chart baseline'),
			`## ${t('By station##a heading')}`,
			block('--compare 2019 --top 15', 'lead chart extremes baseline'),
			`## ${t('By day of the week##a heading')}`,
			block('--compare 2019 --by weekday', 'chart extremes baseline'),
		],
	},
};

export const builtInText = (name: string): string => `${builtIn[name].parts().join('\n\n')}\n`;
