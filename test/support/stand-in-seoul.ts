import {appFor, type Call, type Fault, reply, standIn} from './stand-in.ts';

export const seoulKey = '6b4f57KeyOfTheTest';

export const dailyRow = (date: string, station: string, boardings: number, line = '2호선') => ({
	USE_YMD: date,
	SBWY_ROUT_LN_NM: line,
	SBWY_STNS_NM: station,
	GTON_TNOPE: boardings,
	GTOFF_TNOPE: 1,
	REG_YMD: date,
});

/** Stop n has n boardings. */
export const dailyRows = (date: string, count: number) =>
	Array.from({length: count}, (_, index) => dailyRow(date, `정거장${index + 1}`, index + 1));

export const xmlResult =
	(code: string, message = '오류'): Fault =>
	call =>
		reply(call, `<RESULT><CODE>${code}</CODE><MESSAGE><![CDATA[${message}]]></MESSAGE></RESULT>`);

export function parseCall({url}: Call) {
	const [, key, , service, start, end, date] = url.pathname.split('/');
	return {key, service, start: Number(start), end: Number(end), date};
}

export function sendPage(call: Call, row: object[], total: number) {
	reply(call, {[parseCall(call).service]: {list_total_count: total, RESULT: {CODE: 'INFO-000', MESSAGE: '정상'}, row}});
}

/** The Seoul API with these rows for each date, and an app that has its key. */
export async function seoulStandIn(dates: Record<string, object[]>, env = {}) {
	const api = await standIn(call => {
		const {key, start, end, date} = parseCall(call);
		if (key !== seoulKey) return xmlResult('INFO-100', `인증키 ${key} 가 유효하지 않습니다.`)(call);
		if (end - start >= 1000) return xmlResult('ERROR-336')(call);
		const rows = dates[date]?.slice(start - 1, end) ?? [];
		if (rows.length === 0) return reply(call, {RESULT: {CODE: 'INFO-200', MESSAGE: '데이터 없음'}});
		sendPage(call, rows, dates[date].length);
	});
	const asked = () => api.calls.splice(0).map(call => parseCall(call).date);
	return {api, asked, app: appFor(api.address, {SEOUL_API_KEY: seoulKey, ...env})};
}

/** As YYYYMMDD, by Seoul's calendar. */
export const daysAgo = (days: number) =>
	new Date(Date.now() + (9 - days * 24) * 3_600_000).toISOString().slice(0, 10).replaceAll('-', '');
