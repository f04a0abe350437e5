/** The stops that the publisher counts, by line, each under its place's latest name. Newer ones import too. `_` stands for a space. */
export const stationsOfLine: Record<string, string> = {
	'1호선': '동대문 동묘앞 서울역 시청 신설동 제기동 종각 종로3가 종로5가 청량리',
	'2호선': `강남 강변 건대입구 교대 구로디지털단지 구의 낙성대 당산 대림 도림천 동대문역사문화공원 뚝섬 문래
		방배 봉천 사당 삼성 상왕십리 서울대입구 서초 선릉 성수 시청 신답 신당 신대방 신도림 신림 신설동 신정네거리 신촌
		아현 양천구청 역삼 영등포구청 왕십리 용답 용두 을지로3가 을지로4가 을지로입구 이대 잠실 잠실나루 잠실새내
		종합운동장 충정로 한양대 합정 홍대입구`,
	'3호선': `가락시장 경복궁 경찰병원 고속터미널 교대 구파발 금호 남부터미널 녹번 대청 대치 도곡 독립문 동대입구
		매봉 무악재 불광 수서 신사 안국 압구정 약수 양재 연신내 오금 옥수 을지로3가 일원 잠원 종로3가 지축 충무로 학여울
		홍제`,
	'4호선': `길음 남태령 노원 동대문 동대문역사문화공원 동작 명동 미아 미아사거리 불암산 사당 삼각지 상계 서울역
		성신여대입구 수유 숙대입구 신용산 쌍문 이수 이촌 창동 충무로 한성대입구 혜화 회현`,
	'5호선': `강동 강일 개롱 개화산 거여 고덕 공덕 광나루 광화문 군자 굽은다리 길동 김포공항 까치산 답십리
		동대문역사문화공원 둔촌동 마곡 마장 마천 마포 명일 목동 미사 발산 방이 방화 상일동 서대문 송정 신금호 신길 신정
		아차산 애오개 양평 여의나루 여의도 영등포구청 영등포시장 오금 오목교 올림픽공원 왕십리 우장산 을지로4가 장한평
		종로3가 천호 청구 충정로 하남검단산 하남시청 하남풍산 행당 화곡`,
	'6호선': `고려대 공덕 광흥창 구산 녹사평 대흥 독바위 돌곶이 동묘앞 디지털미디어시티 마포구청 망원 버티고개
		보문 봉화산 불광 삼각지 상수 상월곡 새절 석계 신내 신당 안암 약수 역촌 연신내 월곡 월드컵경기장 응암 이태원 증산
		창신 청구 태릉입구 한강진 합정 화랑대 효창공원앞`,
	'7호선': `가산디지털단지 강남구청 건대입구 고속터미널 공릉 광명사거리 군자 굴포천 까치울 남구로 남성 내방 노원
		논현 대림 도봉산 마들 먹골 면목 반포 보라매 부천시청 부천종합운동장 부평구청 사가정 삼산체육관 상도 상동 상봉
		수락산 숭실대입구 신대방삼거리 신중동 신풍 어린이대공원 온수 용마산 이수 자양 장승배기 장암 중계 중곡 중화 천왕
		철산 청담 춘의 태릉입구 하계 학동`,
	'8호선': `가락시장 강동구청 남위례 남한산성입구 단대오거리 모란 몽촌토성 문정 복정 산성 석촌 송파 수진 신흥
		암사 암사역사공원 잠실 장지 천호`,
	'9호선': `가양 개화 고속터미널 공항시장 구반포 국회의사당 김포공항 노들 노량진 당산 동작 등촌 마곡나루 사평
		샛강 선유도 신논현 신목동 신반포 신방화 양천향교 여의도 염창 증미 흑석`,
	'9호선2~3단계': `둔촌오륜 봉은사 삼성중앙 삼전 석촌 석촌고분 선정릉 송파나루 언주 올림픽공원 종합운동장 중앙보훈병원
		한성백제`,
	경강선: '경기광주 곤지암 부발 삼동 성남 세종대왕릉 신둔도예촌 여주 이매 이천 초월 판교',
	경부선: `가산디지털단지 관악 광명 구로 군포 금정 금천구청 남영 노량진 당정 대방 독산 두정 명학 병점 서동탄
		서울역 서정리 석수 성균관대 성환 세류 세마 송탄 수원 신길 신도림 안양 영등포 오산 오산대 용산 의왕 직산 진위
		천안 평택 평택지제 화서`,
	경원선: `가능 광운대 녹양 녹천 덕계 덕정 도봉 도봉산 동두천 동두천_중앙 망월사 방학 보산 서빙고 석계 소요산
		신이문 양주 연천 옥수 왕십리 외대앞 월계 응봉 의정부 이촌 전곡 지행 창동 청량리 청산 한남 회룡`,
	경의선: `가좌 강매 검암 계양 곡산 공덕 금릉 금촌 김포공항 능곡 디지털미디어시티 문산 백마 서강대 서울역 수색
		신촌 야당 운정 운천 월롱 일산 임진강 탄현 파주 풍산 한국항공대 행신 홍대입구 효창공원앞`,
	경인선: `간석 개봉 구일 도원 도화 동암 동인천 백운 부개 부천 부평 소사 송내 역곡 오류동 온수 인천 제물포 주안
		중동`,
	경춘선: `가평 갈매 강촌 굴봉산 금곡 김유정 남춘천 대성리 마석 백양리 별내 사릉 상천 신내 천마산 청평 춘천
		퇴계원 평내호평`,
	'공항철도 1호선': `검암 계양 공덕 공항화물청사 김포공항 디지털미디어시티 마곡나루 서울역 영종 운서 인천공항1터미널
		인천공항2터미널 청라국제도시 홍대입구`,
	과천선: '경마공원 과천 대공원 범계 선바위 인덕원 정부과천청사 평촌',
	분당선: `가천대 강남구청 개포동 구룡 구성 기흥 대모산입구 도곡 망포 매교 매탄권선 모란 미금 보정 복정 상갈
		서울숲 서현 선릉 선정릉 수내 수서 수원 수원시청 신갈 압구정로데오 야탑 영통 오리 이매 정자 죽전 청명 태평 한티`,
	서해선: '김포공항 부천종합운동장 원종',
	수인선: `고색 남동인더스파크 달월 사리 소래포구 송도 숭의 신포 야목 어천 연수 오목천 원인재 월곶 인천
		인천논현 인하대 호구포`,
	신림선: '관악산 당곡 대방 보라매 보라매공원 보라매병원 샛강 서울대벤처타운 서울지방병무청 서원 신림',
	안산선: '고잔 대야미 반월 산본 상록수 수리산 신길온천 안산 오이도 정왕 중앙 초지 한대앞',
	우이신설선: `4.19민주묘지 가오리 보문 북한산보국문 북한산우이 삼양 삼양사거리 성신여대입구 솔밭공원 솔샘 신설동
		정릉 화계`,
	일산선: '대곡 대화 마두 백석 삼송 원당 원흥 정발산 주엽 지축 화정',
	장항선: '배방 봉명 신창 쌍용 아산 온양온천 탕정',
	중앙선: `구리 국수 덕소 도농 도심 망우 상봉 신원 아신 양수 양원 양정 양평 오빈 용문 운길산 원덕 중랑 지평
		팔당 회기`,
};

/**
 * Each route as riders know it from the signs, with the other names that the ridership files, the station
 * list and the coordinates give to it or to a railway that it runs on. A line that is not here is its own route.
 */
export const linesOfRoute: Record<string, string[]> = {
	'1호선': ['경부선', '경인선', '경원선', '장항선'],
	'3호선': ['일산선'],
	'4호선': ['과천선', '안산선', '진접선'],
	'8호선': ['별내선'],
	'9호선': ['9호선2~3단계'],
	경의중앙선: ['경의선', '중앙선'],
	수인분당선: ['분당선', '수인선'],
	공항철도: ['공항철도 1호선'],
	우이신설선: ['우이신설경전철'],
	신분당선: [],
	인천1호선: ['인천선'],
	인천2호선: [],
	의정부경전철: ['의정부선'],
	에버라인: ['에버라인선', '용인경전철'],
	김포골드라인: ['김포도시철도'],
	'GTX-A': ['수도권 광역급행철도'],
};

/** Stops that are on another route than the rest of their line. */
export const routeExceptions: Array<[line: string, route: string, stations: string[]]> = [
	['경원선', '경의중앙선', ['이촌', '서빙고', '한남', '옥수', '응봉', '왕십리', '청량리']],
	// No 경의선 train calls here: these are a rider or two a day at the airport railway's stations.
	['경의선', '공항철도', ['검암', '계양', '김포공항']],
];

/** Other names that find a line or a route. Case, spaces, punctuation and the word "Line" do not matter. */
export const lineAliases: Record<string, string[]> = {
	'9호선2~3단계': ['9호선2단계', 'Line 9 Phase 2', 'Line 9 Phase 2-3'],
	경강선: ['Gyeonggang'],
	경부선: ['Gyeongbu'],
	경원선: ['Gyeongwon'],
	경의선: ['Gyeongui'],
	경의중앙선: ['Gyeongui-Jungang', 'Gyeongui', '경의선'],
	경인선: ['Gyeongin'],
	경춘선: ['Gyeongchun'],
	공항철도: ['AREX', 'Airport', 'Airport Railroad', '공항철도 1호선'],
	'공항철도 1호선': ['AREX', 'Airport', 'Airport Railroad', '공항철도'],
	과천선: ['Gwacheon'],
	분당선: ['Bundang'],
	서해선: ['Seohae'],
	수인분당선: ['Suin-Bundang', 'Bundang', '분당선'],
	수인선: ['Suin'],
	신림선: ['Sillim'],
	안산선: ['Ansan'],
	우이신설선: ['Ui-Sinseol', 'Ui', 'Ui LRT', '우이신설경전철'],
	일산선: ['Ilsan'],
	장항선: ['Janghang'],
	중앙선: ['Jungang'],
};

/** How older station lists name the routes that have no number. */
export const routeCodes: Record<string, string> = {
	A: '공항철도',
	B: '수인분당선',
	E: '에버라인',
	G: '경춘선',
	I: '인천1호선',
	I2: '인천2호선',
	K: '경의중앙선',
	KK: '경강선',
	S: '신분당선',
	SU: '수인분당선',
	U: '의정부경전철',
	UI: '우이신설선',
};

/** A rename holds on its own route only: 서해선 has another 신천. */
export const renamedStations: Array<[route: string, before: string, after: string]> = [
	['1호선', '쌍용동', '쌍용'],
	['1호선', '지제', '평택지제'],
	['1호선', '초성리', '청산'],
	['2호선', '신천', '잠실새내'],
	['4호선', '당고개', '불암산'],
	['4호선', '미아삼거리', '미아사거리'],
	['7호선', '뚝섬유원지', '자양'],
	['경의중앙선', '화전', '한국항공대'],
	['공항철도', '인천국제공항', '인천공항1터미널'],
	['서해선', '원곡', '시우'],
	['GTX-A', '운정', '운정중앙'],
];

/** One place with two names: on this route it goes by the first, and the place by the second. */
export const twinNames: Array<[route: string, name: string, place: string]> = [
	['4호선', '총신대입구', '이수'],
	['7호선', '총신대입구', '이수'],
	['수인분당선', '능길', '신길온천'],
	['GTX-A', '서울', '서울역'],
];

/** One name for two places: the stop on this route stands apart from the others. */
export const separateStops: Array<[route: string, name: string]> = [
	['5호선', '양평'],
	['경의중앙선', '신촌'],
];

/** Other cities have these stations on a line of the same number, so they do not show a file to be Seoul's. */
export const namesElsewhere = ['시청', '부평'];

/** Stored places are used only while this stays the same. Raise the number when the code that applies the tables changes. */
export const rulesVersion = JSON.stringify([
	2,
	linesOfRoute,
	routeExceptions,
	lineAliases,
	routeCodes,
	stationsOfLine,
	renamedStations,
	twinNames,
	separateStops,
]);
