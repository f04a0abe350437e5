// What words in headers and labels say. Each list has English, then Spanish and Portuguese, French, German and a few
// others, then Korean, Chinese and Japanese. Words are in lower case without accents, and plurals need no entry.

export const vocabulary = {
	date: `date dt ymd timestamp datetime period fecha data periodo periode datum zeitpunkt zeitraum дата
		날짜 일자 일시 년월일 연월일 기간 日期 日付 年月日 日時 期間`,
	year: 'year yr yyyy fy ano anio an annee jahr anno jaar год 년 년도 연도 年 年度 年份',
	/** A year that need not begin in January. */
	fiscal: 'fiscal fy exercice ejercicio 회계 年度',
	month: 'month monthly ym mm mes mensual mensal mois mensuel monat mese maand месяц 월 월별 년월 연월 月 月份 年月',
	day: 'day daily dd dia diario diaria jour journee tag giorno dag день 일 일별 日',
	hour: `hour hourly hr hh h time hora horario horaria heure horaire stunde uhr uhrzeit zeit ora uur час время
		시 시간 시간대 시각 時 时 小时 小時 時間 时间 時段 时段 時間帯 時刻 时刻`,
	before: 'before antes avant vor 이전 以前',
	after: 'after despues depois apres nach 이후 以後 以后 以降',
	longPeriod: 'week weekly quarter qtr semana trimestre semaine woche kw quartal квартал 주차 분기 週 季度 四半期',
	/** A kind of day, as a header or a value. */
	dayKind: `weekday weekend workday saturday sunday holiday dow laborable laboral util uteis sabado domingo festivo
		feriado ouvre ouvrable samedi dimanche ferie werktag wochentag samstag sonntag feiertag
		요일 평일 주중 주말 휴일 공휴일 토요일 일요일 工作日 星期 周末 週末 平日 假日 休日 土曜 日曜 曜日`,
	/** A date that is not when people rode. */
	aside: `updated update modified created extracted loaded published registered opened opening end until actualizacion
		apertura inauguracion atualizacao inauguracao fin fim ouverture maj eroffnung stand
		등록 작업 수정 개통 데이터 更新 開業 開通 开通`,
	/** Of a stretch of time. */
	end: 'end ending ended until hasta fin fim bis 종료 结束 結束 終了',
	station: `station sta stn sttn stop estacion estacao estacoes parada gare arret bahnhof haltestelle stazione fermata halte
		станция станции 역 역명 역사 정거장 정류장 站 车站 車站 站点 站點 站名 站別 駅 駅名`,
	name: 'name nm label nombre nome nom libelle bezeichnung naam название 명 이름 명칭 名 名称 名稱',
	id: `id code cd key no nr codigo cod clave identifiant nummer код 번호 코드 编号 編號 代码 代碼 编码 番号 コード`,
	rowNumber: 'index row unnamed rank rang fid objectid 연번 순번 순위 序号 序號',
	line: 'line route linea linha ligne linie lijn линия 호선 노선 线路 線路 路線 路线 线 線 号线 號線 線別',
	gate: 'gate turnstile device entrance platform torniquete molinete catraca 게이트 개찰구 출입구 闸机 改札',
	direction: 'direction dir movement sentido direccion direcao sens richtung 방향 方向',
	/** Of a train, which is neither way through the gates. */
	bound: `north south east west northbound southbound eastbound westbound nb sb eb wb inbound outbound up down norte sur
		sul nord sud ida vuelta volta aller retour 상행 하행 상선 하선 내선 외선 上行 下行 上り 下り`,
	in: `incoming entry entries entered entering boarding board boarded ons entrada ingreso subida embarque abordaje acceso entree
		entrant montee montant einsteiger einstieg einsteigende zusteiger eintritt ingressi instappers вход входы
		승차 승하차 진입 进站 進站 入站 进出站 進出站 上车 上車 乗車 入場 乗降`,
	out: `outgoing exit exited exiting alighting alight alighted offs salida saida bajada egreso desembarque descenso sortie sortant
		descente descendant aussteiger ausstieg aussteigende austritt uscite uitstappers выход выходы
		하차 승하차 진출 出站 进出站 進出站 下车 下車 降車 出場 乗降`,
	riders: `rider ridership ride passenger pax trip journey tap validation footfall patronage traffic afluencia pasajero
		viajero usuario viaje validacion demanda passageiro viagem viagens validacao validacoes voyageur passager trafic
		frequentation vald fahrgast fahrgaste fahrten reisende passeggeri reizigers пассажиров пассажиры пассажиропоток
		인원 승객 이용객 이용자 수송인원 客流 人次 人数 人數 運量 运量 客运量 乘客 旅客 人員 利用者 乗客`,
	/** Any number of things. */
	count: `count cnt number num n value volume nombre numero cantidad valor quantidade qtd qtde nb anzahl zahl wert
		aantal количество 수 건수 数 數 量 数量`,
	total: `total subtotal sum overall totale totaux suma soma gesamt insgesamt summe totaal всего итого
		합계 총계 소계 일계 월계 총합 계 合計 合计 總計 总计 総計 小計 小计 計`,
	all: 'all both todo toda tous toutes ensemble alle 전체 全部 全体 全線 全线',
	average: `average avg mean median typical promedio mdu media medio moyenne moyen durchschnitt mittelwert mittel
		평균 일평균 平均 日均`,
	share: `percent percentage pct pc share ratio rate change growth yoy porcentaje porcentagem percentual variacion
		pourcentage pourc taux prozent anteil 비율 증감 증감률 혼잡도 比例 百分比 占比 割合 前年比`,
	cumulative:
		'cumulative cum ytd mtd rolling counter odometer acumulado acumulada cumul cumule kumuliert 누계 누적 累计 累計 累積',
	/** What a count is compared with. */
	benchmark: `forecast predicted projected budget target baseline previous prior prevision previsao previsto presupuesto
		anterior precedent prognose vorjahr 예측 목표 전년 전월 预测 預測 予測 目标 目標 前年 去年`,
	/** A figure for a moment or a part of the day. */
	partial: 'max maximum peak occupancy maximo maxima pico punta pointe spitze 최대 첨두 最大 高峰 尖峰',
	/** One of several figures for the same riders. */
	revision: 'version revision revised provisional preliminary provisoire provisorio vorlaufig 잠정 速報',
	scaled: 'thousand million miles millones milhares milhoes milliers tausend tsd mio тыс 천명 천인 만명 千人 万人 萬人',
	origin: 'origin from origen origem origine depart von quelle 출발 起点 起點 起站 発駅',
	destination: 'destination dest to destino arrivee ziel 도착 终点 終點 迄站 訖站 着駅',
	category: `category fare ticket payment card categoria tarifa pago pagamento bilhete titulo categorie titre tarif
		kategorie fahrkarte fahrausweis 권종 요금 票种 票種 票卡 券種`,
	/** Of anything. */
	kind: 'type class kind group tipo clase classe typ art 구분 유형 종류 类型 類型 类别 類別 種別 区分',
	/** A fare or kind of rider. */
	fare: `adult child children youth student senior concession reduced free paid cash pass single disabled other boleto
		prepago gratuidad adulto estudiante abono sencillo otro estudante idoso gratuito gratuidade pagante comum adulte
		enfant etudiant abonnement gratuit autre erwachsene kinder schuler senioren zeitkarte sonstige
		일반 어린이 청소년 경로 우대 우대권 장애인 유임 무임 정기권 기타 成人 儿童 兒童 学生 學生 敬老 老人 其他 定期 定期外 大人 小児`,
	mode: `mode bus tram rail train metro subway tube underground ferry network system autobus onibus tren red rede reseau
		netz bahn 버스 지하철 도시철도 地铁 地鐵 捷運 公交 地下鉄 バス`,
	area: `area borough district ward municipality neighborhood neighbourhood county alcaldia distrito barrio comuna
		municipio bairro arrondissement commune quartier bezirk stadtteil район 자치구 행정구 시군구 구 行政区 行政區 区 區 市区町村`,
	latitude: 'latitude lat latitud breite breitengrad широта 위도 纬度 緯度',
	longitude: 'longitude lon lng long longitud lange langengrad долгота 경도 经度 經度 経度',
	/** Of tables that are no ridership, though they have dates, places and numbers. */
	foreign: `temp temperature tmax tmin tavg prcp precip precipitation rain rainfall snow wind humidity pressure price
		revenue sale cost profit product sku store unit quantity customer delay temperatura lluvia chuva
		precio preco venta venda pluie prix vente temperatur niederschlag preis umsatz
		기온 강수 강수량 습도 풍속 매출 가격 판매 气温 氣溫 気温 降水 销售 銷售 売上 价格 価格`,
	filler: `of the per by and at de del la el por y do da dos das e du des le par et d l der die pro je und persons people
		personas pessoas personnes personen 총 별 이용 사용 수송 통행 영업 기준 人 总 總 別 の 营运 營運`,
};

export type Sign = keyof typeof vocabulary;

/** Phrases that say what their words do not, and a word for each. */
export const phrases: Array<[RegExp, string]> = [
	[/(year|month)[ _-]?to[ _-]?date|running[ _-]?total/gi, 'cumulative'],
	[/(last|previous|prior)[ _-]?(year|month|week)/gi, 'previous'],
	[
		/(?<![\d,.])['’]?000['’]?s?(?![\w,.])|(?<!\p{L})[x×] ?1[,. ]?000|\((em |en )?mil\)|\((in )?1[,. ]?000s?\)/giu,
		' thousand ',
	],
	[/(?<!\p{L})mon?-fri?(?!\p{L})/giu, 'weekday'],
	[/on[ _-]?board(?!ing)/gi, 'occupancy'],
];

/** After one of these, a short word is a direction wherever it stands: `total_tap_in_volume`. */
export const passing = /^(tap|touch|check|swipe|scan|gate)(s|ped|ed)?$/i;

/** These name a direction only at either end of a header: `tap_on`, but not `riders on weekdays`. */
export const shortDirections: Record<string, Sign> = {
	in: 'in',
	on: 'in',
	ein: 'in',
	进: 'in',
	進: 'in',
	入: 'in',
	out: 'out',
	off: 'out',
	aus: 'out',
	出: 'out',
};

/** A count that is not given: too small to publish, or not known. */
export const withheld =
	/^((less than|fewer than|under|below|menos de|menor (a|que|de)|moins de|inf[ée]rieur [àa]|weniger als|unter|少[于於]|[<≤]=?) ?\d+|\d+ ?[명人]? ?(미만|이하|未満|以下)|#?n\/?[ad]|n\.[ad]\.?|s\/d|k\. ?a\.|null|none|nan|suppressed|withheld|[-–—*.…]{1,3}|)$/i;
