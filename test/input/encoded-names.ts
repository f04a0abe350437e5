/** A header and station names, as each encoding's publishers would write them. */
export const encodedNames: Array<[encoding: string, header: string, names: string]> = [
	['big5', '日期,車站,進站人次', '台北車站 西門 中山 忠孝復興 市政府 台大醫院 板橋 許厝港 成功 四結 淡水 動物園'],
	['gbk', '日期,车站,进站量', '西直门 国贸 前门 王府井 天安门东 复兴门 北京南站 人民广场 陆家嘴 徐家汇 莘庄 静安寺'],
	[
		'shift_jis',
		'日付,駅名,乗車人員',
		'新宿 渋谷 表参道 六本木 東京 池袋 品川 ポートタウン東 御茶ノ水 麻布十番 上野 銀座',
	],
	[
		'euc-jp',
		'日付,駅名,乗車人員',
		'新宿 渋谷 表参道 六本木 東京 池袋 品川 ポートタウン東 御茶ノ水 ひばりが丘 上野 銀座',
	],
	['cp949', '날짜,역명,승차', '동대구역 반월당 중앙로 설화명곡 안심 서면 부산역 해운대 계양 부평 송도 작전'],
	[
		'windows-1251',
		'Дата,Станция,Вход',
		'Сокольники Лубянка Арбатская Киевская Университет Таганская Курская Динамо Сокол Тверская ВДНХ Хрещатик',
	],
	[
		'windows-1252',
		'Fecha,Estación,Afluencia',
		'Pantitlán Zócalo Tasqueña Châtelet Opéra République Sé Consolação Südkreuz Straße Nørreport Étoile',
	],
	[
		'windows-1250',
		'Data,Stacja,Wejścia',
		'Młociny Świętokrzyska Służew Ursynów Słodowiec Księcia Płocka Bródno Targówek Wileński Gdański Racławicka',
	],
	[
		'windows-1250',
		'Datum,Stanice,Nástup',
		'Můstek Anděl Náměstí Křižíkova Vyšehrad Dejvická Letňany Střížkov Zličín Hradčanská Nádraží Českomoravská',
	],
	[
		'windows-1254',
		'Tarih,İstasyon,Yolcu',
		'Yenikapı Şişhane Kadıköy Üsküdar Bostancı Kızılay Ataköy Bağcılar Hacıosman Ayrılık Çeşmesi Sanayi',
	],
	[
		'windows-1253',
		'Ημερομηνία,Σταθμός,Επιβάτες',
		'Σύνταγμα Ομόνοια Μοναστηράκι Πειραιάς Ακρόπολη Αττική Κηφισιά Δάφνη Ελληνικό Αιγάλεω Πανόρμου Θησείο',
	],
];
