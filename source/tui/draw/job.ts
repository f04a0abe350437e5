import {t} from '../../language/messages.ts';
import {progressBar} from '../../render/progress.ts';
import {cut, wrap} from '../../render/text.ts';
import type {Theme} from '../../render/theme.ts';
import type {Screen} from '../screen.ts';
import type {Job, JobDialog} from '../state.ts';

/** A line of the command's output, wrapped under its own indent, and coloured by the mark that it starts with. */
function outputLines(line: string, width: number, theme: Theme): string[] {
	const [, lead, mark, rest] = /^( {0,8})([✔✖!?·›] )?(.*)$/su.exec(line) as RegExpExecArray;
	const styles = {'✔ ': theme.success, '✖ ': theme.error, '· ': theme.dim, '› ': theme.accent};
	const style = styles[mark as keyof typeof styles] ?? theme.warning;
	const indent = ' '.repeat(lead.length + (mark ? 2 : 0));
	return wrap(theme.text(rest), width - indent.length).map(
		(part, at) => (at === 0 && mark ? lead + style(theme.text(mark)) : indent) + part,
	);
}

function statusOf({command, stage, progress}: Job, theme: Theme): string | undefined {
	if (stage === 'ended' || stage === 'question') return undefined;
	if (stage === 'stopping') return theme.dim(t('Stopping…'));
	if (stage === 'confirmation')
		return theme.bold(
			command === 'import'
				? t('Enter imports it. Nothing is changed yet.')
				: t('Enter removes it. Files on disk stay.'),
		);
	if (progress) return `${progressBar(progress.fraction, theme)} ${theme.text(progress.text)}`;
	return theme.dim(t('Working…'));
}

interface JobPage {
	width: number;
	lines: string[];
	/** How many of the lines show at once, and the first that does. */
	room: number;
	first: number;
	/** Under the lines: the progress, or what Enter will do. */
	status?: string;
}

export function jobPage({body, theme}: Screen, job: Job, {scroll}: JobDialog): JobPage {
	const width = Math.min(100, body.width - 8);
	const output = job.lines.flatMap(line => outputLines(line, width, theme));
	const isTrial = job.stage === 'working' && !job.isConfirmed && output.length === 0;
	const lines = isTrial ? [t('Trying it first, to show what would change.')] : output;
	const room = Math.min(lines.length, body.height - 4);
	// An import sums up at its end, and a removal at its start.
	const usual = job.command === 'import' ? lines.length : 0;
	const status = statusOf(job, theme);
	return {
		width,
		lines,
		room,
		first: Math.min(scroll ?? usual, lines.length - room),
		status: status && cut(status, width),
	};
}
