import type {Panel} from '../model/panel.ts';

/** Works something out once for each panel, so that moving the cursor never reads every row again. */
export function perPanel<Rest extends unknown[], Value>(
	compute: (panel: Panel, ...rest: Rest) => Value,
): (panel: Panel, ...rest: Rest) => Value {
	const known = new WeakMap<Panel, Value>();
	return (panel, ...rest) => {
		if (!known.has(panel)) known.set(panel, compute(panel, ...rest));
		return known.get(panel) as Value;
	};
}
