const atOnce = 4;

/** Maps a few items at a time, keeping their order. After a failure it starts no more, and lets the rest end. */
export async function mapInParallel<Item, Result>(
	items: readonly Item[],
	map: (item: Item) => Promise<Result>,
): Promise<Result[]> {
	const results: Result[] = [];
	const errors: unknown[] = [];
	let next = 0;
	const work = async (): Promise<void> => {
		while (next < items.length && errors.length === 0) {
			const index = next++;
			try {
				results[index] = await map(items[index]);
			} catch (error) {
				errors.push(error);
			}
		}
	};
	await Promise.all(Array.from({length: atOnce}, work));
	if (errors.length > 0) throw errors[0];
	return results;
}
