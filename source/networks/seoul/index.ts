import {msg, words} from '../../language/messages.ts';
import {addNetwork, type Description} from '../../model/network.ts';
import {englishLineNames} from './line-names.ts';

words('category', ['paid', 'free']);

const seoul: Description = {
	id: 'seoul',
	name: words('network', ['Seoul'])[0],
	publisher: msg('Seoul Metropolitan Government and Seoul Metro'),
	country: 'KR',
	gates: {
		directions: {boardings: 'boardings', alightings: 'alightings'},
		partLines: {'1호선': msg('Line 1##the whole route')},
		// The files have had over 530 stops a day since 2015.
		balancedFrom: 500,
		stationList: {kind: 'seoul-stations', download: msg('(전철역 목록) from data.seoul.go.kr')},
		hasOwnPlaces: true,
		categoryAliases: {paid: ['유임'], free: ['무임']},
		areaFile: msg("Korea's national station list (전국도시철도역사정보 표준데이터), from data.go.kr"),
		downloads: {
			daily: msg("Seoul's daily files (CARD_SUBWAY_MONTH_YYYYMM.csv), from data.seoul.go.kr, dataset OA-12914"),
			hourly: msg(
				"Seoul's hourly file (지하철 호선별 역별 시간대별 승하차 인원), from data.seoul.go.kr, dataset OA-12252",
			),
			hoursByDay: msg(
				"Seoul Metro's hours by day (역별 일별 시간대별 승하차인원), from data.seoul.go.kr, dataset OA-12921",
			),
			categories: msg(
				"Seoul's paid and free riders (지하철 호선별 역별 유/무임 승하차 인원), from data.seoul.go.kr, dataset OA-12251",
			),
			positions: msg("Seoul's list of stations with their coordinates (서울시 역사마스터 정보), from data.seoul.go.kr"),
			order: msg("Seoul's station list (전철역 목록), from data.seoul.go.kr"),
			gaps: msg('Download those months from data.seoul.go.kr and import them.'),
		},
		openHours: {first: 5, last: 0},
		changing: {
			download: msg("Seoul Metro's count of them (환승역 환승인원), from data.seoul.go.kr, dataset OA-12033"),
			covers: msg("The survey has only the transfer stations on Seoul Metro's lines 1 to 8."),
		},
		caveats: {
			'day-hour': msg("Hours by day cover only Seoul Metro's stops on lines 1 to 8, under half of the network."),
		},
	},
	crowding: {
		download: msg("Seoul Metro's survey of crowding (지하철혼잡도정보), from data.seoul.go.kr, dataset OA-12928"),
		covers: msg("The survey covers only Seoul Metro's part of lines 1 to 8, so trains elsewhere may be fuller."),
		feel: msg(
			'100% is 160 people in a car. At 34% every seat is taken. At 100% so is every strap, and about 4 people stand at each door; at 150% about 8 do, with two rows down the middle.',
		),
		englishDirections: {상선: 'up', 하선: 'down', 내선: 'inner', 외선: 'outer'},
	},
	// A railway wears the colour of the route that runs on it.
	lineColours: {
		'#0052a4': ['1호선', '경부선', '경인선', '경원선', '장항선'],
		'#00a84d': ['2호선'],
		'#ef7c1c': ['3호선', '일산선'],
		'#00a5de': ['4호선', '과천선', '안산선', '진접선'],
		'#996cac': ['5호선'],
		'#cd7c2f': ['6호선'],
		'#747f00': ['7호선'],
		'#e6186c': ['8호선', '별내선'],
		'#bdb092': ['9호선', '9호선2단계', '9호선2~3단계'],
		'#77c4a3': ['경의중앙선', '경의선', '중앙선'],
		'#f5a200': ['수인분당선', '분당선', '수인선'],
		'#0090d2': ['공항철도', '공항철도 1호선'],
		'#0c8e72': ['경춘선'],
		'#003da5': ['경강선'],
		'#81a914': ['서해선'],
		'#d4003b': ['신분당선'],
		'#b0ce18': ['우이신설선', '우이신설경전철'],
		'#6789ca': ['신림선'],
		'#7ca8d5': ['인천선', '인천1호선'],
		'#ed8b00': ['인천2호선'],
		'#fda600': ['의정부경전철', '의정부선'],
		'#509f22': ['용인경전철', '에버라인', '에버라인선'],
		'#a17800': ['김포도시철도', '김포골드라인'],
		'#9a6292': ['GTX-A'],
	},
	englishLineNames,
	kindPrefixes: ['seoul-'],
	firstReports: {
		'seoul-crowding': '--crowding',
		'seoul-daily': '--weekday',
		'seoul-hourly': '--hourly',
		'seoul-day-hour': '--heatmap --by weekday',
		'seoul-fares': '--categories',
		'seoul-transfers': '--changing',
	},
	files: msg(
		'Seoul, from data.seoul.go.kr: daily ridership (dataset OA-12914), hourly ridership (OA-12252), hours by day (OA-12921), paid and free riders (OA-12251), the station list, the station coordinates, crowding (OA-12928), running times (OA-12034), walks between lines (OA-13290) and people who change trains (OA-12033).',
	),
	examples: {
		fetch: ['subway-tui fetch seoul-daily', 'subway-tui fetch seoul-hourly --period 2024'],
		watch: ['subway-tui watch s3://transit/inbox --fetch --sync'],
	},
};

addNetwork(seoul, {
	sources: async () => (await import('./files/index.ts')).seoulSources,
	datasets: async () => (await import('./store/datasets.ts')).seoulDatasets,
	stations: async () => (await import('./store/stations.ts')).seoulStations,
	trains: async () => (await import('./store/trains.ts')).seoulTrains,
	tables: async () => (await import('./store/public-tables.ts')).tables,
	views: async () => (await import('./checks.ts')).seoulViews,
	services: async () => [(await import('./fetch/fetch.ts')).seoulService],
});
