const words = new Map(
	Object.entries({
		beige: 'beige',
		blauw: 'blue',
		bruin: 'brown',
		creme: 'cream',
		diversen: 'various',
		geel: 'yellow',
		grijs: 'grey',
		groen: 'green',
		oranje: 'orange',
		paars: 'purple',
		rood: 'red',
		rose: 'pink',
		roze: 'pink',
		wit: 'white',
		zwart: 'black',
		aanhangwagen: 'trailer',
		'autonome aanhangwagen': 'full trailer',
		bedrijfsauto: 'van or lorry',
		bromfiets: 'moped',
		bus: 'bus',
		'driewielig motorrijtuig': 'three-wheeler',
		'land- of bosbouwtrekker': 'tractor',
		middenasaanhangwagen: 'centre-axle trailer',
		'mobiele machine': 'mobile machine',
		motorfiets: 'motorcycle',
		'motorfiets met zijspan': 'motorcycle with sidecar',
		oplegger: 'semi-trailer',
		personenauto: 'car',
	}),
);

/** One of the register's colours or types, where it is a usual one. */
export function inEnglish(dutch: string | null): string | null {
	return words.get(dutch?.toLowerCase() ?? '') ?? null;
}
