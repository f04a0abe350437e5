const file = (header: string, rows: string[]) => `${[header, ...rows].join('\n')}\n`;

/** `stationList('0222,강남,Gangnam,02호선,222,江南,カンナム')` */
export const stationList = (...rows: string[]) =>
	file('전철역코드,전철역명,전철명명(영문),호선,외부코드,전철명명(중문),전철명명(일문)', rows);

/** `coordinates('0222,강남,2호선,37.5,127')` */
export const coordinates = (...rows: string[]) => file('역사_ID,역사명,호선,위도,경도', rows);
