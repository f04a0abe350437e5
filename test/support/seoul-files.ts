export const dailyHeader = '사용일자,노선명,역명,승차총승객수,하차총승객수,등록일자';

/** A small daily file: `dailyFile('20190501,2호선,강남,100,90,20190504')`. */
export const dailyFile = (...rows: string[]) => `${[dailyHeader, ...rows].join('\n')}\n`;
