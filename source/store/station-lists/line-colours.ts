import {wordsOf} from '../../model/names.ts';

/** Each colour's name in English, Spanish, French, German, Portuguese, Korean, Chinese and Japanese. */
const named: Record<string, RegExp> = {
	'#d7192f': /^(red|roj[ao]|rouge|rote?|vermelh[ao]|레드|[红紅赤][线線]?|レッドライン)$/,
	'#1e90e0': /^(blue|azul|bleue?|blaue?|블루|[蓝藍青][线線]?|ブルーライン)$/,
	'#12a04a': /^(green|verde|verte?|grune?|그린|[绿綠緑][线線]?|グリーンライン)$/,
	'#f5d312': /^(yellow|amarill[ao]|jaune|gelbe?|amarel[ao]|옐로|[黄黃][线線]?)$/,
	'#f5731a': /^(orange|naranja|laranja|오렌지|[橙橘][线線]?)$/,
	'#7a43b6': /^(purple|violet|morad[ao]|violette?|lila|lilas|rox[ao]|퍼플|紫[线線]?)$/,
	'#e87fb0': /^(pink|rosa|rose|핑크|粉[红紅]?[线線]?)$/,
	'#8a5a2e': /^(brown|marron|brune?|braune?|marrom|브라운|[棕茶][线線]?)$/,
	'#a2a6a8': /^(silver|gr[ae]y|gris|grise|plata|graue?|prata|cinza|실버|[银銀灰][线線]?)$/,
	'#d4a017': /^(gold|dorad[ao]|ouro|골드|金[线線]?)$/,
	'#cc338b': /^magenta$/,
	'#20c4cb': /^(aqua|turquoise|turquesa)$/,
};

/** The colour of a line that is called by one: "Red", "Línea 1 - Azul". */
export function colourOfName(line: string): string | undefined {
	const words = wordsOf(line).filter(word => !/^(line|linea|ligne|linie|linha|라인|\d+)$/.test(word));
	return words.length === 1 ? Object.keys(named).find(colour => named[colour].test(words[0])) : undefined;
}
