import {expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {hasShared, realFile} from '../support/shared.ts';

test.skipIf(!hasShared)("a user's network gets journeys from its GTFS feed", async () => {
	const app = freshApp();
	const counts = ['Pantitlán', 'Puebla', 'Centro Médico', 'Copilco', 'Universidad'].map(
		name => `2024-03-04,${name},100\n`,
	);
	await app.ok('import', app.write('counts.csv', `date,station,entries\n${counts.join('')}`), '--network', 'cdmx');
	await app.ok('import', realFile('cities/mexico-city/gtfs-cdmx.zip'), '--network', 'cdmx');
	const [crowding, legs] = await app.panels('report', '--journey', 'Pantitlán,Universidad');
	expect(crowding.headline).toContain('how full its trains are is not known');
	expect(legs.rows).toMatchObject([
		{from: 'Pantitlán', to: 'Centro Médico', hops: 8},
		{to: 'Universidad', hops: 9},
	]);
	expect(legs.caveat).toContain('estimated from the coordinates');
});
