import type {Kind} from './patterns.ts';

export interface SampleStop {
	line: string;
	name: string;
	english: string;
	latitude: number;
	longitude: number;
	kind: Kind;
	/** Boardings on an ordinary workday. */
	size: number;
	/** It rises along the line. */
	code: number;
	/** The start of its road address. */
	district: string;
}

// Real stations at about their real places. Their kinds and districts are model-labelled and their sizes invented:
// `2:85` is 85,000 boardings a day on line 2.
const stations = `
시청|City Hall|37.565|126.977|office|1:27 2:28
을지로입구|Euljiro 1(il)-ga|37.566|126.983|office|2:54
을지로3가|Euljiro 3(sam)-ga|37.566|126.992|office|2:28 3:13
동대문역사문화공원|Dongdaemun History & Culture Park|37.565|127.008|leisure|2:16 4:17 5:4
신당|Sindang|37.566|127.019|mixed|2:16 6:9
왕십리|Wangsimni|37.561|127.037|mixed|2:18 5:6
한양대|Hanyang Univ.|37.555|127.044|office|2:13
뚝섬|Ttukseom|37.547|127.047|office|2:29
성수|Seongsu|37.545|127.056|office|2:47
건대입구|Konkuk Univ.|37.540|127.070|night|2:37 7:14
구의|Guui|37.537|127.086|home|2:25
강변|Gangbyeon|37.535|127.095|home|2:33
잠실나루|Jamsillaru|37.521|127.104|mixed|2:16
잠실|Jamsil|37.513|127.100|mixed|2:78 8:17
잠실새내|Jamsilsaenae|37.512|127.086|home|2:23
종합운동장|Sports Complex|37.511|127.074|leisure|2:13
삼성|Samseong|37.509|127.063|office|2:59
선릉|Seolleung|37.504|127.049|office|2:60
역삼|Yeoksam|37.501|127.037|office|2:58
강남|Gangnam|37.498|127.028|mixed|2:84
교대|Seoul Nat'l Univ. of Education|37.494|127.014|office|2:33 3:14
서초|Seocho|37.492|127.008|office|2:25
방배|Bangbae|37.481|126.998|mixed|2:19
사당|Sadang|37.477|126.982|mixed|2:41 4:24
낙성대|Nakseongdae|37.477|126.964|home|2:29
서울대입구|Seoul Nat'l Univ.|37.481|126.953|home|2:48
봉천|Bongcheon|37.482|126.942|home|2:26
신림|Sillim|37.484|126.930|home|2:59
신대방|Sindaebang|37.488|126.913|home|2:27
구로디지털단지|Guro Digital Complex|37.485|126.901|mixed|2:60
대림|Daerim|37.493|126.895|home|2:24 7:9
신도림|Sindorim|37.509|126.891|mixed|2:50
문래|Mullae|37.518|126.895|mixed|2:23
영등포구청|Yeongdeungpo-gu Office|37.525|126.896|mixed|2:22 5:4
당산|Dangsan|37.534|126.902|mixed|2:20 9:18
합정|Hapjeong|37.550|126.914|night|2:34 6:13
홍대입구|Hongik Univ.|37.557|126.924|night|2:67
신촌|Sinchon|37.555|126.937|night|2:35
이대|Ewha Womans Univ.|37.557|126.946|mixed|2:17
충정로|Chungjeongno|37.560|126.964|office|2:11 5:4
서울역|Seoul Station|37.555|126.972|mixed|1:56 4:14
종각|Jonggak|37.570|126.983|office|1:43
종로3가|Jongno 3(sam)-ga|37.571|126.992|leisure|1:25 3:8 5:14
동대문|Dongdaemun|37.571|127.010|mixed|1:12 4:20
청량리|Cheongnyangni|37.580|127.046|mixed|1:21
구파발|Gupabal|37.637|126.919|home|3:23
연신내|Yeonsinnae|37.619|126.921|home|3:39
홍제|Hongje|37.589|126.944|home|3:19
경복궁|Gyeongbokgung|37.576|126.974|leisure|3:24
안국|Anguk|37.577|126.986|leisure|3:25
약수|Yaksu|37.554|127.011|home|3:15 6:3
압구정|Apgujeong|37.527|127.028|office|3:35
신사|Sinsa|37.516|127.020|office|3:31
고속터미널|Express Bus Terminal|37.505|127.005|mixed|3:50 7:17 9:18
양재|Yangjae|37.484|127.034|office|3:37
수서|Suseo|37.487|127.102|mixed|3:19
노원|Nowon|37.656|127.063|home|4:20 7:19
쌍문|Ssangmun|37.649|127.035|home|4:30
수유|Suyu|37.638|127.026|home|4:34
길음|Gireum|37.603|127.025|home|4:22
혜화|Hyehwa|37.582|127.002|night|4:36
명동|Myeong-dong|37.561|126.986|leisure|4:34
삼각지|Samgakji|37.535|126.973|mixed|4:7 6:8
이촌|Ichon|37.522|126.974|leisure|4:9
김포공항|Gimpo Int'l Airport|37.562|126.801|mixed|5:9 9:9
화곡|Hwagok|37.542|126.840|home|5:31
까치산|Kkachisan|37.532|126.847|home|5:30
목동|Mok-dong|37.526|126.865|home|5:20
여의도|Yeouido|37.522|126.924|office|5:38 9:30
여의나루|Yeouinaru|37.527|126.933|leisure|5:12
공덕|Gongdeok|37.544|126.951|office|5:17 6:19
광화문|Gwanghwamun|37.571|126.977|office|5:41
군자|Gunja|37.557|127.080|home|5:12 7:15
천호|Cheonho|37.539|127.124|mixed|5:18 8:17
상일동|Sangil-dong|37.557|127.166|home|5:14
응암|Eungam|37.599|126.916|home|6:19
망원|Mangwon|37.556|126.910|night|6:17
이태원|Itaewon|37.535|126.994|night|6:11
안암|Anam|37.586|127.029|mixed|6:13
태릉입구|Taereung|37.618|127.075|home|6:8 7:8
상봉|Sangbong|37.596|127.086|home|7:18
청담|Cheongdam|37.519|127.053|office|7:22
상도|Sangdo|37.503|126.948|home|7:12
가산디지털단지|Gasan Digital Complex|37.481|126.883|office|7:52
철산|Cheolsan|37.476|126.868|home|7:24
암사|Amsa|37.550|127.128|home|8:18
문정|Munjeong|37.486|127.122|office|8:23
모란|Moran|37.432|127.129|mixed|8:5
가양|Gayang|37.561|126.854|home|9:22
노량진|Noryangjin|37.514|126.942|mixed|9:28
신논현|Sinnonhyeon|37.505|127.025|office|9:33`;

/** Each line's first code and its stations in running order. The loop line's stand in order above. */
const orders: Record<string, [number, string]> = {
	1: [124, '청량리 동대문 종로3가 종각 시청 서울역'],
	2: [201, stations.trim().replace(/\|.*\n?/g, ' ')],
	3: [320, '구파발 연신내 홍제 경복궁 안국 종로3가 을지로3가 약수 압구정 신사 고속터미널 교대 양재 수서'],
	4: [411, '노원 쌍문 수유 길음 혜화 동대문 동대문역사문화공원 명동 서울역 삼각지 이촌 사당'],
	5: [
		512,
		'김포공항 화곡 까치산 목동 영등포구청 여의도 여의나루 공덕 충정로 광화문 종로3가 동대문역사문화공원 왕십리 군자 천호 상일동',
	],
	6: [616, '응암 망원 합정 공덕 삼각지 이태원 약수 신당 안암 태릉입구'],
	7: [713, '노원 태릉입구 상봉 군자 건대입구 청담 고속터미널 상도 대림 가산디지털단지 철산'],
	8: [810, '암사 천호 잠실 문정 모란'],
	9: [902, '김포공항 가양 당산 여의도 노량진 고속터미널 신논현'],
};

const districts = `
중구: 시청 을지로입구 을지로3가 동대문역사문화공원 신당 서울역 약수 명동
종로구: 종각 종로3가 동대문 경복궁 안국 혜화 광화문
성동구: 왕십리 한양대 뚝섬 성수
광진구: 건대입구 구의 강변 군자
송파구: 잠실나루 잠실 잠실새내 종합운동장 문정
강남구: 삼성 선릉 역삼 강남 압구정 신사 수서 청담 신논현
서초구: 교대 서초 방배 고속터미널 양재
동작구: 사당 신대방 상도 노량진
관악구: 낙성대 서울대입구 봉천 신림
구로구: 구로디지털단지 대림 신도림
영등포구: 문래 영등포구청 당산 여의도 여의나루
마포구: 합정 홍대입구 신촌 이대 공덕 망원
서대문구: 충정로 홍제
동대문구: 청량리
은평구: 구파발 연신내 응암
노원구: 노원 태릉입구
도봉구: 쌍문
강북구: 수유
성북구: 길음 안암
용산구: 삼각지 이촌 이태원
강서구: 김포공항 화곡 까치산 가양
양천구: 목동
강동구: 천호 상일동 암사
중랑구: 상봉
금천구: 가산디지털단지
광명시: 철산
성남시: 모란`;

const districtOf = new Map(
	districts
		.trim()
		.split('\n')
		.flatMap(row => {
			const [district, ...names] = row.split(/:? /);
			return names.map(name => [name, `${district.endsWith('구') ? '서울특별시' : '경기도'} ${district}`]);
		}),
);

export const sampleStops: SampleStop[] = stations
	.trim()
	.split('\n')
	.flatMap(station => {
		const [name, english, latitude, longitude, kind, lines] = station.split('|');
		return lines.split(' ').map(stop => {
			const [line, thousands] = stop.split(':');
			const position = {latitude: Number(latitude), longitude: Number(longitude)};
			const code = orders[line][0] + orders[line][1].split(' ').indexOf(name);
			return {
				line: `${line}호선`,
				name,
				english,
				code,
				district: districtOf.get(name) as string,
				...position,
				kind: kind as Kind,
				size: Number(thousands) * 1000,
			};
		});
	});
