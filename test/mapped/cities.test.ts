// Made-up counts, in the shapes that publishers use. Lines of a file are parted by " | ", and facts by "; ".
import {expect, test} from 'vitest';
import {type Flags, readTable} from './read-table.ts';

const read = (text: string, flags?: Flags) => readTable(`${text.split(/\s+\|\s+/).join('\n')}\n`, flags);
const days = (count: number, row: (day: string, index: number) => string) =>
	Array.from({length: count}, (_, index) => row(`2024-03-${String(index + 1).padStart(2, '0')}`, index)).join(' | ');
const junction = `service_date,station_name,route_or_line,gated_entries | 2024-03-05,X,Red,10.7 | 2024-03-05,X,Green,4.3 |
	2024-03-05,Y,Red,7 | 2024-03-05,Z,Red,8`;

test.each<[string, string, string, Flags?]>([
	[
		'Madrid: a title, a column a month, and totals both ways',
		`Entradas por estación. Año 2023;;;; | ;;;; | Estación;Enero;Febrero;Marzo;Total | Sol;1.200.300;2.000;3.000;1.205.300 |
		Ópera;400;500;600;1.500 | TOTAL;1.200.700;2.500;3.600;1.206.800`,
		'2023-01 Sol in 1200300; 2023-02 Sol in 2000; 2023-03 Sol in 3000; 2023-01 Ópera in 400; 2023-02 Ópera in 500; 2023-03 Ópera in 600',
	],
	[
		'Barcelona: a year column beside a column a month',
		'Año,Línea,Estación,Ene,Feb,Mar | 2022,L1,Clot,11,12,13 | 2023,L1,Clot,21,,',
		'2022-01 L1/Clot in 11; 2022-02 L1/Clot in 12; 2022-03 L1/Clot in 13; 2023-01 L1/Clot in 21',
	],
	[
		'Tokyo: an era, and season tickets beside their total',
		'年月,路線,駅名,定期,定期外,合計 | 令和6年4月,浅草線,三田,70,30,100 | 令和6年4月,浅草線,大門,5,6,11',
		'2024-04 浅草線/三田/定期 in 70; 2024-04 浅草線/三田/定期外 in 30; 2024-04 浅草線/大門/定期 in 5; 2024-04 浅草線/大門/定期外 in 6',
	],
	[
		'Osaka: both directions and their sum',
		'日付,駅名,乗車人員,降車人員,乗降人員 | 2024/4/2(火),梅田,10,20,30',
		'2024-04-02 梅田 in 10; 2024-04-02 梅田 out 20',
	],
	[
		'São Paulo: days first',
		'Data;Linha;Estação;Sigla;Embarques | 12/03/2024;1-Azul;Sé;PSE;1.234 | 13/03/2024;1-Azul;Sé;PSE;987',
		'2024-03-12 1-Azul/Sé in 1234; 2024-03-13 1-Azul/Sé in 987',
	],
	[
		'Buenos Aires: a row a turnstile and quarter of an hour',
		`FECHA;DESDE;HASTA;LINEA;MOLINETE;ESTACION;pax_pagos;pax_pases;pax_franq;pax_TOTAL | 14/3/2024;08:00:00;08:15:00;LineaA;Turn01;Lima;4;1;1;6 |
		14/3/2024;08:15:00;08:30:00;LineaA;Turn01;Lima;7;0;0;7 | 14/3/2024;08:00:00;08:15:00;LineaA;Turn02;Lima;1;1;2;4 | 14/3/2024;09:00:00;09:15:00;LineaA;Turn02;Lima;1;0;0;1`,
		'2024-03-14 8h LineaA/Lima in 17; 2024-03-14 9h LineaA/Lima in 1',
	],
	[
		'Paris: validations by ticket, some withheld',
		`JOUR;CODE_STIF_TRNS;CODE_STIF_RES;CODE_STIF_ARRET;LIBELLE_ARRET;ID_REFA_LDA;CATEGORIE_TITRE;NB_VALD |
		21/01/2019;100;110;1;PORTE MAILLOT;71379;NAVIGO;900 | 21/01/2019;100;110;1;PORTE MAILLOT;71379;TST;Moins de 5 |
		21/01/2019;100;110;10;ALESIA;71030;NAVIGO;800 | 21/01/2019;100;110;10;ALESIA;71030;TST;12`,
		'2019-01-21 PORTE MAILLOT/NAVIGO in 900; 2019-01-21 ALESIA/NAVIGO in 800; 2019-01-21 ALESIA/TST in 12',
	],
	[
		'Berlin: directions of trains are added',
		`Datum;Wochentag;Linie;Bahnhof;Richtung;Einsteiger;Aussteiger | 13.05.2024;Montag;U2;Zoo;Pankow;1.000;5 |
		13.05.2024;Montag;U2;Zoo;Ruhleben;20;6`,
		'2024-05-13 U2/Zoo in 1020; 2024-05-13 U2/Zoo out 11',
	],
	[
		'Shanghai: ten minutes a row',
		'日期,时间,站点名称,进站客流,出站客流 | 20170502,07:00,徐家汇,1,2 | 20170502,07:10,徐家汇,3,4 | 20170502,08:00,徐家汇,5,6',
		'2017-05-02 7h 徐家汇 in 4; 2017-05-02 7h 徐家汇 out 6; 2017-05-02 8h 徐家汇 in 5; 2017-05-02 8h 徐家汇 out 6',
	],
	[
		"Taipei: the direction in a sheet's name",
		'營運日,松山機場,台北車站,總計 | 2024/3/5,"1,200",30,"1,230"',
		'2024-03-05 松山機場 out 1200; 2024-03-05 台北車站 out 30',
		{name: '進站/202403.xlsx/出站資料'},
	],
	[
		'Washington: periods of the day are added',
		`Date,Service Type,Station,Time Period,Entries,Exits | 3/14/2024,Weekday,Vienna,AM Peak (Open-9:30am),10,1 |
		3/14/2024,Weekday,Vienna,Midday (9:30am-3pm),20,2 | 3/16/2024,Saturday,Vienna,Midday (9:30am-3pm),5,3`,
		'2024-03-14 Vienna in 30; 2024-03-14 Vienna out 3; 2024-03-16 Vienna in 5; 2024-03-16 Vienna out 3',
	],
	[
		'Boston: half hours, and ids that are words',
		`service_date,time_period,stop_id,station_name,route_or_line,gated_entries | 2024-03-05,(07:00:00),place-a,Alewife,Red Line,4 |
		2024-03-05,(07:30:00),place-a,Alewife,Red Line,5 | 2024-03-05,(08:00:00),place-a,Alewife,Red Line,6`,
		'2024-03-05 7h Red Line/Alewife in 9; 2024-03-05 8h Red Line/Alewife in 6',
	],
	[
		'London: taps, and a station that only sounds like a total',
		'TravelDate,DayOfWeek,Station,EntryTapCount,ExitTapCount | 20240305,Tuesday,All Saints,1,2 | 20240305,Tuesday,All stations,1,2',
		'2024-03-05 All Saints in 1; 2024-03-05 All Saints out 2',
	],
	[
		"Chicago: a month's total beside its averages",
		`station_id,stationame,month_beginning,avg_weekday_rides,avg_saturday_rides,avg_sunday-holiday_rides,monthtotal |
		40900,Howard,01/01/2001,6233.9,3814.5,2408.6,164447 | 40900,Howard,02/01/2001,6000.1,3000,2000,150000`,
		'2001-01 Howard in 164447; 2001-02 Howard in 150000',
		{dateOrder: 'mdy'},
	],
	[
		'Gwangju: hours as bare ranges',
		'일자,역번호,역명,구분,05_06,06_07,23_24 | 2024-03-05,100,녹동,승차,1,2,3 | 2024-03-05,100,녹동,하차,4,-,',
		'2024-03-05 5h 녹동 in 1; 2024-03-05 6h 녹동 in 2; 2024-03-05 23h 녹동 in 3; 2024-03-05 5h 녹동 out 4',
	],
	[
		'Daejeon: hours past midnight, and open ends',
		'날짜,역번호,역명,구분,06시 이전,06-07시,24시 이후,합 계 | 2024-03-05,1101,판암,승차,1,2,3,6 | 2024-03-05,1101,판암,계,1,2,3,6',
		'2024-03-05 5h 판암 in 1; 2024-03-05 6h 판암 in 2; 2024-03-05 0h 판암 in 3',
	],
	[
		'Singapore: directions inside a header',
		'YEAR_MONTH,TIME_PER_HOUR,STATION,TOTAL_TAP_IN_VOLUME,TOTAL_TAP_OUT_VOLUME | 2024-03,7,NS1,1,2',
		'2024-03 7h NS1 in 1; 2024-03 7h NS1 out 2',
	],
	[
		'Taiwan Railway: codes for names',
		'trnOpDate,staCode,gateInComingCnt,gateOutGoingCnt | 20240305,900,1,2 | 20240305,910,3,4',
		'2024-03-05 900 in 1; 2024-03-05 900 out 2; 2024-03-05 910 in 3; 2024-03-05 910 out 4',
	],
	[
		'Kaohsiung: years of the Republic',
		'日期,車站,進站人次 | 113/03/05,小港,1 | 113年3月6日,小港,2',
		'2024-03-05 小港 in 1; 2024-03-06 小港 in 2',
	],
	['Delhi: lakhs', 'Date,Station,Footfall | 2024-03-05,X,"1,23,456"', '2024-03-05 X in 123456'],
	[
		'Bogotá: a column a date, and a row an entrance',
		`Estación,Acceso de Estación,Intervalo,13/03/2024,14/03/2024 | Alfa,Norte,07:00,1,2 | Alfa,Sur,07:00,3,4 | Beta,Norte,07:00,5,6`,
		'2024-03-13 7h Alfa in 4; 2024-03-14 7h Alfa in 6; 2024-03-13 7h Beta in 5; 2024-03-14 7h Beta in 6',
	],
	[
		"Boston: a junction's riders shared among its lines",
		junction,
		'2024-03-05 Red/X in 11; 2024-03-05 Green/X in 4; 2024-03-05 Red/Y in 7; 2024-03-05 Red/Z in 8',
		{columns: 'boardings=gated_entries'},
	],
	[
		'hours by their ends',
		'date,hour ending,station,entries | 2024-03-05,1,X,1 | 2024-03-05,8,X,2 | 2024-03-05,24,X,3',
		'2024-03-05 0h X in 1; 2024-03-05 7h X in 2; 2024-03-05 23h X in 3',
	],
	[
		'quarters of an hour by their ends',
		'date,end time,station,entries | 2024-03-05,07:45,X,1 | 2024-03-05,08:00,X,2 | 2024-03-05,08:15,X,4',
		'2024-03-05 7h X in 3; 2024-03-05 8h X in 4',
	],
	[
		"the network's own name among its stations",
		`date,station,entries | ${days(3, (day, at) => `${day},X,${10 + at} | ${day},Y,20 | ${day},Metrorail,${30 + at}`)}`,
		days(3, (day, at) => `${day} X in ${10 + at}; ${day} Y in 20`).replaceAll(' |', ';'),
	],
	[
		'a total of fares under any name',
		`date,station,fare,entries | ${days(3, (day, at) => `${day},X,Adult,${10 + at} | ${day},X,Child,20 | ${day},X,Kaikki,${30 + at}`)}`,
		days(3, (day, at) => `${day} X/Adult in ${10 + at}; ${day} X/Child in 20`).replaceAll(' |', ';'),
	],
	[
		'a station that is the sum of the others by chance',
		'date,station,entries | 2024-03-05,X,10 | 2024-03-05,Y,20 | 2024-03-05,Z,30',
		'2024-03-05 X in 10; 2024-03-05 Y in 20; 2024-03-05 Z in 30',
	],
	[
		'a station that keeps its proportions to the others',
		`date,station,entries | ${[1, 2, 3].flatMap(day => [...'XYZ'].map((name, at) => `2024-03-0${day},${name},${day * (at + 1) * 10}`)).join(' | ')}`,
		[1, 2, 3]
			.flatMap(day => [...'XYZ'].map((name, at) => `2024-03-0${day} ${name} in ${day * (at + 1) * 10}`))
			.join('; '),
	],
	[
		'rows to compare with',
		'month,station,series,entries | 2024-03,X,Actual,7 | 2024-03,X,Year to date,20 | 2024-03,X,Last year,6 | 2024-03,X,Budget,8',
		'2024-03 X in 7',
	],
	[
		'a header of two rows',
		'Month,Station,7:00-8:00,,8:00-9:00, | ,,In,Out,In,Out | 2024-03,Alpha,1,2,3,4',
		'2024-03 7h Alpha in 1; 2024-03 7h Alpha out 2; 2024-03 8h Alpha in 3; 2024-03 8h Alpha out 4',
	],
	[
		'a column a day of the month',
		'년월,역명,구분,1일,2일,31일,월계 | 2024-04,가나,승차,1,2,,3',
		'2024-04-01 가나 in 1; 2024-04-02 가나 in 2',
	],
	[
		'a column a date, with no year',
		'Station,13-Mar,14-Mar | Alpha,1,2 | Beta,3,4',
		'2022-03-13 Alpha in 1; 2022-03-14 Alpha in 2; 2022-03-13 Beta in 3; 2022-03-14 Beta in 4',
		{year: 2022},
	],
	[
		'a column for each station and direction',
		'date,Alpha in,Alpha out,Beta Road in,Beta Road out | 2024-03-05,1,2,3,4',
		'2024-03-05 Alpha in 1; 2024-03-05 Alpha out 2; 2024-03-05 Beta Road in 3; 2024-03-05 Beta Road out 4',
	],
	[
		'fares in each direction',
		'월,역명,유임승차,무임승차,유임하차,무임하차 | 202403,가나,1,2,3,4',
		'2024-03 가나/유임 in 1; 2024-03 가나/무임 in 2; 2024-03 가나/유임 out 3; 2024-03 가나/무임 out 4',
	],
	[
		'a total beside some of its parts is the count',
		'date,station,fare,riders | 2024-03-05,Alpha,Total,10 | 2024-03-05,Alpha,Student,3 | 2024-03-05,Alpha,Senior,2',
		'2024-03-05 Alpha in 10',
	],
	[
		'a total beside all its parts is left out',
		'date,station,fare,riders | 2024-03-05,Alpha,All,5 | 2024-03-05,Alpha,Student,3 | 2024-03-05,Alpha,Senior,2',
		'2024-03-05 Alpha/Student in 3; 2024-03-05 Alpha/Senior in 2',
	],
	[
		'a count beside other figures',
		'date,station,entries,entries last year,change %,transfers | 2024-03-05,Alpha,10,20,-50,3',
		'2024-03-05 Alpha in 10',
	],
	[
		'stretches of the day, with a subtotal',
		'date,station,5-9h,9-16h,16-24h,5-24h | 2024-03-05,Alpha,1,2,3,6',
		'2024-03-05 Alpha in 6',
	],
	[
		'a row of units',
		'date,Alpha,Beta | ,(persons),(persons) | 2024-03-05,1,2',
		'2024-03-05 Alpha in 1; 2024-03-05 Beta in 2',
		{direction: 'boardings'},
	],
	[
		'months with short years',
		'date,station,rides | Jan-24,X,1 | Feb-24,X,2',
		'2024-01 X in 1; 2024-02 X in 2',
		{year: 2023},
	],
	['days that look like them', 'station,Mar 13,Mar 14 | X,1,2', '2023-03-13 X in 1; 2023-03-14 X in 2', {year: 2023}],
	[
		'a column a timestamp',
		'station,2024-03-05 07:00,2024-03-05 08:00,2024-03-05 09:00 | X,1,2,3',
		'2024-03-05 7h X in 1; 2024-03-05 8h X in 2; 2024-03-05 9h X in 3',
	],
	[
		'what pandas adds',
		',timestamp,date,hour,weekday,line,station,rides | 9,2024-03-05 07:00:00,2024-03-05,7,1,1.0,X,1 | 4,2024-03-05 08:00:00,2024-03-05,8,1,1.0,X,2',
		'2024-03-05 7h 1/X in 1; 2024-03-05 8h 1/X in 2',
	],
	[
		'a total of something else',
		'date,station,rides,total trains,month total | 2024-03-05,X,1,20,300',
		'2024-03-05 X in 1',
	],
	[
		'rows of other measures',
		'date,station,measure,value | 2024-03-05,X,Riders,7 | 2024-03-05,X,Revenue,20 | 2024-03-05,X,Average,3',
		'2024-03-05 X in 7',
	],
	[
		'rows of measures that it does not know',
		'date,station,measure,value | 2024-03-05,X,Ridership,7 | 2024-03-05,X,Departures,20 | 2024-03-05,X,Transfers,3',
		'2024-03-05 X in 7',
	],
	[
		'numbered slots of the day',
		'date,station,time slot,entries | 2024-03-05,X,1,1 | 2024-03-05,X,20,2 | 2024-03-05,X,47,4',
		'2024-03-05 X in 7',
	],
	[
		'hours apart from their AM and PM',
		'date,station,hour,half,entries | 2024-03-05,X,7,AM,1 | 2024-03-05,X,7,PM,2 | 2024-03-05,X,8,PM,4',
		'2024-03-05 X in 7',
	],
	[
		'the whole day beside its peaks',
		'date,station,band,entries | 2024-03-05,X,AM peak,12 | 2024-03-05,X,PM peak,14 | 2024-03-05,X,Daily,50',
		'2024-03-05 X in 50',
	],
	[
		'buses beside trains',
		'date,station,mode,entries | 2024-03-05,X,Bus,1 | 2024-03-05,X,Metro,2',
		'2024-03-05 X/Bus in 1; 2024-03-05 X/Metro in 2',
	],
	[
		'days before short years',
		'date,station,rides | 13/03/24,X,1 | 14/03/24,X,2',
		'2024-03-13 X in 1; 2024-03-14 X in 2',
	],
	[
		'stations whose names are words for a total',
		'date,station,rides | 2024-03-05,Allen,9 | 2024-03-05,Allende,8 | 2024-03-05,SoMa,1 | 2024-03-05,월계,2 | 2024-03-05,Gesamt,20',
		'2024-03-05 Allen in 9; 2024-03-05 Allende in 8; 2024-03-05 SoMa in 1; 2024-03-05 월계 in 2',
	],
	[
		'a station whose name is a word for an average, and an average',
		'date,station,rides | 2024-03-05,Media,10 | 2024-03-05,X,60 | 2024-03-05,Promedio,35',
		'2024-03-05 Media in 10; 2024-03-05 X in 60',
	],
	['whole numbers with a point', 'year,month,day,station,rides | 2024.0,3.0,5.0,X,1', '2024-03-05 X in 1'],
	[
		'directions by a code',
		'date,station,dir,n | 2024-03-05,Alpha,1,5 | 2024-03-05,Alpha,2,6',
		'2024-03-05 Alpha in 5; 2024-03-05 Alpha out 6',
		{columns: 'boardings=dir:1,alightings=dir:2'},
	],
	[
		'a language that it does not know',
		'vuosi,kk,pv,asema,nousijat | 2024,3,5,Kamppi,7',
		'2024-03-05 Kamppi in 7',
		{columns: 'date=vuosi,date=kk,date=pv,station=asema,boardings=5'},
	],
	[
		'records after a list of fields',
		'{"fields":[{"id":"a","type":"int"}],"records":[{"_id":1,"Date":"2024-03-05","Station":"Alpha","Taps":5},{"_id":2,"Date":"2024-03-06","Station":"Alpha","Taps":"6"}]}',
		'2024-03-05 Alpha in 5; 2024-03-06 Alpha in 6',
	],
	[
		'two files joined, with their columns in other orders',
		'date,station,entries,exits | 2024-03-05,Alpha,1,2 | station,date,exits,entries | Alpha,2024-03-06,4,3',
		'2024-03-05 Alpha in 1; 2024-03-05 Alpha out 2; 2024-03-06 Alpha in 3; 2024-03-06 Alpha out 4',
	],
])('%s', async (_, text, facts, flags) => {
	const outcome = await read(text, flags);
	expect(outcome.facts ?? outcome).toEqual(facts.split('; ').sort());
	expect(outcome.rejected?.filter(reason => !reason.includes('record 1'))).toEqual([]);
});

test.each<[string, string, string, Flags?]>([
	['two counts of unknown meaning', 'date,station,a,b | 2024-03-05,X,1,2 | 2024-03-06,X,3,4', 'columns'],
	['two words for riders', 'date,station,trips,passengers | 2024-03-05,X,1,2', 'columns'],
	['two halves of a total', 'date,station,sisään,ulos,total | 2024-03-05,X,1,2,3 | 2024-03-06,X,3,4,7', 'columns'],
	['two values that may be directions', 'date,station,sens,riders | 2024-03-05,X,E,1 | 2024-03-05,X,S,2', 'columns'],
	['the same under any header', 'date,station,suunta,riders | 2024-03-05,X,a,1 | 2024-03-05,X,b,2', 'columns'],
	['a text that may be the station', 'date,place,riders | 2024-03-05,X,1 | 2024-03-05,Y,2', 'columns'],
	['two columns of dates', 'a,b,station,riders | 2024-03-05,2024-03-08,X,1 | 2024-03-06,2024-03-09,X,1', 'columns'],
	['some fractions', junction, 'columns'],
	['a forecast', 'date,station,forecast entries | 2024-03-05,X,100', 'columns'],
	['a code that may be the station', `date,loc_id,entries | ${days(2, day => `${day},11,5 | ${day},12,6`)}`, 'columns'],
	...[
		'entries (000s)',
		"Ridership ('000)",
		'pasajeros x1000',
		'Entradas (mil)',
		'Demanda MDU',
		'乗車人員(人/日)',
		'boardings per day',
		'Einsteiger Mo-Fr',
		'peak hour entries',
		'passengers on board',
	].map((header): [string, string, string] => [
		`a month's "${header}"`,
		`month,station,${header} | 2024-03,X,12`,
		'columns',
	]),
	[
		'a column of units',
		'date,station,entries,scale | 2024-03-05,X,12,thousands | 2024-03-05,Y,13,thousands',
		'columns',
	],
	['numbered periods', 'year,period,station,entries | 2024,1,X,120 | 2024,2,X,130', 'columns'],
	[
		'a flag named for a direction',
		'date,station,exit only,riders | 2024-03-05,X,0,300 | 2024-03-05,Y,1,400',
		'columns',
	],
	['revisions', 'date,station,status,entries | 2024-03-05,X,provisional,12 | 2024-03-05,X,final,14', 'repeats'],
	['an average', 'month,station,avg weekday boardings | 2024-03,X,100', 'columns'],
	['thousands, by the title', 'Entrada de passageiros (em milhares) | Mês;Estação;Entradas | mar/24;Sé;100', 'columns'],
	[
		'kinds of day',
		'month,station,day type,entries | 2024-03,X,Weekday,9 | 2024-03,X,Saturday,5 | 2024-03,X,Sunday,4',
		'columns',
	],
	['both directions as one', '年月,駅名,乗降人員 | 2024年3月,三田,100', 'columns'],
	['times in UTC', 'time,station,entries | 2024-03-04T23:00:00Z,X,1 | 2024-03-05T23:00:00Z,X,1', 'columns'],
	['a fiscal year', '年度,月,駅名,乗車人員 | 2023,4,三田,100 | 2023,1,三田,110', 'columns'],
	['a counter', `date,station,entries | ${days(8, (day, index) => `${day},X,${5000 + index ** 3}`)}`, 'columns'],
	['a file named for exits, or for output', 'date,station,riders | 2024-03-05,X,1', 'direction', {name: 'out.csv'}],
	['months after the date in its name', '월,일,역명,승차 | 12,1,가나,1', 'year', {name: 'riders_20250131.csv'}],
	['all at once', 'day,Alpha,Beta | 03/04,1,2 | 03/05,1,2', 'date-order year direction', {}],
	['repeats among them', 'month,day,station,entries | 3,5,X,1 | 3,5,X,2', 'year repeats'],
	['the network among them', 'date,station,rides | 03/04/2024,X,1', 'date-order network', {network: undefined}],
])('it asks about %s, and each answer settles it', async (_, text, asks, flags) => {
	const outcome = await read(text, flags);
	expect(outcome.asks?.join(' ') ?? outcome).toBe(asks);
	for (const {value} of asks === 'columns' ? (outcome.questions?.[0].choices ?? []) : [])
		expect(await read(text, {...flags, columns: value}), value).toMatchObject({rejected: []});
});

test.each([
	['Tokyo by year', '年度,駅名,乗車人員 | 2022,三田,100 | 2023,三田,110', 'whole years'],
	['a column a year', 'Station,2021,2022,2023 | Alpha,1000,2000,3000 | Beta,1500,2500,3500', 'whole years'],
	['years as dates', 'date,station,entries | 2022-01-01,X,100 | 2023-01-01,X,110', 'years'],
	[
		'weeks with a gap',
		'date,station,entries | 2024-03-02,X,9 | 2024-03-09,X,8 | 2024-03-23,X,9 | 2024-03-30,X,7',
		'weeks',
	],
	[
		'ten days a row',
		'start date,end date,station,entries | 2024-03-01,2024-03-10,X,9 | 2024-03-11,2024-03-20,X,8',
		'date=1.',
	],
	['short years first', 'date,station,entries | 24/03/05,X,1 | 24/03/06,X,2', 'year of two digits'],
	['weeks', 'week ending,station,entries | 2024-03-09,X,100 | 2024-03-16,X,110', 'weeks'],
	[
		'Moscow by quarter',
		'Станция метрополитена;Линия;Год;Квартал;Входы пассажиров;Выходы пассажиров | Митино;3;2021;I квартал;1913498;1829031',
		'quarters',
	],
	[
		"Toronto's typical day",
		'Rank,Station,To Trains,From Trains,Average weekday total | 1,Bloor,1000,900,1900',
		'typical day',
	],
	['typical hours', 'station,day type,7:00,8:00,9:00 | Alpha,Weekday,1,2,3', 'typical day'],
	['totals by line', 'date,line,riders | 2024-03-05,Red,1 | 2024-03-05,Blue,2', 'no stations'],
	['a column a line', 'date,Red Line,Blue Line | 2024-03-05,1,2', 'no stations'],
	['totals by mode', 'date,type,riders | 2024-03-05,Bus,1 | 2024-03-05,Rail,2', 'no stations'],
	['pairs', '日期,時段,進站,出站,人次 | 2024-03-05,7,松山,大安,1 | 2024-03-05,7,大安,松山,2', 'origin'],
	['pairs of ids', 'date,origin_id,destination_id,trips | 2024-03-05,1,2,1 | 2024-03-05,2,1,2', 'origin'],
	[
		'a matrix of pairs',
		'date,station,Alpha,Beta,Gamma | 2024-03-05,Alpha,0,1,2 | 2024-03-05,Beta,3,0,4 | 2024-03-05,Gamma,5,6,0',
		'origin',
	],
	['ten thousands', '日期,车站,客流量(万人次) | 2024-03-05,西单,1.25', 'not whole riders'],
	['the same in columns', 'Riders, 2023 | station,Nov,Dec,Jan | X,1,2,3', 'one year into the next'],
	['a winter with no year', 'month,day,station,entries | 12,31,X,1 | 1,1,X,2', 'one year into the next'],
	[
		'several networks',
		'network,date,line,station,boardings,alightings | a,20240305,,X,1, | b,20240305,,Y,1,',
		'several networks',
	],
])('%s is out of reach', async (_, text, says) => {
	expect(await read(text)).toMatchObject({refusal: expect.stringContaining(says), isSkipped: true});
});

test.each(['2024-03-05,X,many', 'yesterday,X,5'])(
	'the faulty first row %s is rejected, not taken for a header',
	async row => {
		const outcome = await read(`date,station,rides | ${row} | 2024-03-06,X,1 | 2024-03-07,X,2`);
		expect([outcome.facts?.length, outcome.rejected?.length]).toEqual([2, 1]);
	},
);

test.each([
	['weather', 'STATION,NAME,DATE,PRCP,TMAX | US1,Airport,2024-03-05,0,12'],
	['sales', 'date,store,units,revenue | 2024-03-05,North,3,40'],
	['a list of stations', 'station,line,lat,lon,annual riders | Alpha,1,41.1,-87.2,100000'],
	['a list with exits and openings', 'station,line,opened,exits | Alpha,1,1999-03-05,4 | Beta,1,2001-03-05,2'],
	['a dated list', '역번호,역명,위도,경도,기준일자 | 101,가나,37.1,127.1,2024-03-05 | 102,다라,37.2,127.2,2024-03-05'],
	['a list of areas', 'station,district | Alpha,North | Beta,South'],
	["a feed's calendar", 'service_id,date,exception_type | a,20240305,1 | b,20240306,2'],
])('%s is left to other readers', async (_, text) => {
	expect(await read(text)).toEqual({});
});

test('directions among other measures are not added to them', async () => {
	const rows = ['Entries,1', 'Exits,2', 'Transfers,4', 'Departures,8'].map(row => `2024-03-05,X,${row}`);
	expect(await read(`date,station,measure,value | ${rows.join(' | ')}`)).toMatchObject({
		facts: ['2024-03-05 X in 1', '2024-03-05 X out 2'],
		rejected: [expect.stringContaining('Transfers'), expect.stringContaining('Departures')],
	});
});

test('a row of totals does not hide that the months have no year', async () => {
	const rows = days(9, (_, index) => `03,${index + 1},X,1`);
	expect((await read(`month,day,station,entries | ${rows} | Total,,,9`, {year: 2024})).facts).toHaveLength(9);
});

test('the firsts of months with short years are not taken for years first', async () => {
	const rows = ['01/01/20', '01/02/20', '01/01/24', '01/02/24'].map(date => `${date},X,1`).join(' | ');
	expect((await read(`date,station,entries | ${rows}`, {dateOrder: 'dmy'})).facts).toContain('2024-02 X in 1');
});
