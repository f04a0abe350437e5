/** 3.14 as "+3.1%". */
export function signedPercent(percent: number): string {
	const size = Math.abs(percent).toFixed(1);
	return `${Number(size) === 0 ? '' : percent < 0 ? '-' : '+'}${size}%`;
}
