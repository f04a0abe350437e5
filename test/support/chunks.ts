/** The bytes, cut at these offsets. */
export function inChunks(bytes: Buffer, cuts: number[]) {
	const edges = [...new Set([0, ...cuts.filter(cut => cut < bytes.length), bytes.length])].sort((a, b) => a - b);
	return edges.slice(1).map((end, index) => bytes.subarray(edges[index], end));
}
