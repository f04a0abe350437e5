// Small files of the MTA's hourly ridership, with invented counts.

const stations = [
	{id: '901', name: 'Oak St (F)/Elm St (J,M,Z)', borough: 'Manhattan', places: [40.71, 40.72]},
	{id: '902', name: 'Park Rd (110 St) (2,3)', borough: 'Bronx', places: [40.85]},
	{id: 'TRAM1', name: 'Cable Car (East)', borough: 'Manhattan', places: [40.76]},
];
const fares = ['OMNY - Full Fare', 'OMNY - Other', 'Metrocard - Full Fare'];

export type Hour = ReturnType<typeof hoursOf>[number];

/** All rows of these days, as the API has them. Two fares have the same count, as small ones often do. */
export const hoursOf = (days: string[], scale = 1) =>
	days.flatMap(day =>
		[...Array(24).keys()].flatMap(hour =>
			stations.flatMap(({id, name, borough, places}, station) =>
				places.flatMap((latitude, place) =>
					fares.map((fare, index) => ({
						transit_timestamp: `${day}T${String(hour).padStart(2, '0')}:00:00.000`,
						transit_mode: 'subway',
						station_complex_id: id,
						station_complex: name,
						borough,
						payment_method: fare.split(' ')[0].toLowerCase(),
						fare_class_category: fare,
						ridership: (1 + hour + station + place) * (index === 0 ? 5 : 1) * scale,
						transfers: index - 1,
						latitude,
						longitude: -73.9,
					})),
				),
			),
		),
	);

export const ridersOf = (rows: Array<{ridership: number}>) => rows.reduce((sum, row) => sum + row.ridership, 0);

export const csvOf = (rows: object[], columns = Object.keys(rows[0])) =>
	`${[columns, ...rows.map(row => columns.map(column => row[column]))].map(cells => cells.map(cell => `"${cell}"`).join()).join('\n')}\n`;

export const complexes = [
	{
		complex_id: '901',
		stop_name: 'Oak St-Elm St',
		constituent_station_names: 'Elm St; Oak St',
		gtfs_stop_ids: 'F90; M90',
		borough: 'M',
		cbd: true,
		daytime_routes: 'F J M Z',
		latitude: '40.715',
		longitude: '-73.9',
	},
	{
		complex_id: '902',
		stop_name: 'Park Rd (110 St)',
		constituent_station_names: 'Park Rd (110 St)',
		gtfs_stop_ids: '290',
		borough: 'Bx',
		cbd: false,
		daytime_routes: '2 3',
		latitude: '40.85',
		longitude: '-73.9',
	},
];
