import {execFileSync} from 'node:child_process';
import {describe, expect, test} from 'vitest';
import {bin, freshApp} from '../support/app.ts';
import {hasProgram} from '../support/programs.ts';

/** Shell code that prints what a Tab after $LINE offers, given the script in $SCRIPT. */
const pressTab = {
	bash: `subway-tui() { "$NODE" "$BIN" "$@"; }; source "$SCRIPT"; read -ra COMP_WORDS <<< "$LINE"; COMP_CWORD=$((\${#COMP_WORDS[@]} - 1))
		_subway_tui subway-tui "\${COMP_WORDS[COMP_CWORD]}" "\${COMP_WORDS[COMP_CWORD - 1]}"; echo "\${COMPREPLY[@]}"`,
	fish: 'function subway-tui; $NODE $BIN $argv; end; source $SCRIPT; complete -C $LINE',
	// zsh completes only in its line editor, so this types into one.
	zsh: `zmodload zsh/zpty; zpty shell zsh -f -i
		zpty -w shell 'autoload -U compinit; compinit -u -D; source $SCRIPT; subway-tui() { [[ $2 == networks ]] && $NODE $BIN $@ || print "ran $* $((6 * 7))" }; print $((5 * 5))ready'
		zpty -r shell seen '*25ready*'; zpty -w shell "$LINE"$'\\t'; zpty -r shell seen '*ran *42*'; print -r -- "\${seen##*ran }"`,
};

describe.each(Object.keys(pressTab))('%s', shell => {
	test.skipIf(!hasProgram(shell))('completes commands, flags, their values and operands', async () => {
		const app = freshApp();
		const SCRIPT = app.write('completion', await app.ok('completion', shell));
		const offered = (line: string) =>
			execFileSync(shell, ['-c', pressTab[shell]], {
				cwd: app.folder,
				env: {...app.env, TERM: 'xterm', NODE: process.execPath, BIN: bin, SCRIPT, LINE: `subway-tui ${line}`},
				encoding: 'utf8',
				timeout: 60_000,
			});
		expect(offered('rep')).toContain('report');
		expect(offered('report --weekd')).toContain('--weekday');
		expect(offered('report --measure boa')).toContain('boardings');
		expect(offered('import --lan')).toContain('--lang');
		expect(offered('import --lang k')).toContain('ko');
		expect(offered('completion fi')).toContain('fish');
		await app.ok('import', app.write('a.csv', 'date,station,entries\n2024-05-01,Harbour,5\n'), '--network', 'lisbon');
		expect(offered('report --network lis')).toContain('lisbon');
		expect(offered('import --weekd')).not.toContain('--weekday');
	});
});
