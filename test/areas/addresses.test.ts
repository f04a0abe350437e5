import {expect, test} from 'vitest';
import {districtsOf, readAddress} from '../../source/input/korean-address.ts';

test.each([
	['서울특별시 관악구 가나로 1', '서울', '관악구'],
	['서울시 중구 가나로 1', '서울', '중구'],
	['(04500) 서울 구로구 구로중앙로 1', '서울', '구로구'],
	['인천시 남구 가나로 1', '인천', '미추홀구'],
	['광주광역시 서구 가나로 1', '광주', '서구'],
	['경기도 광주시 가나로 1', undefined, '광주시'],
	['광주시 가나로 1', undefined, '광주시'],
	['충남 천안시 동남구 가나로 1', undefined, '천안시'],
	['경기도 남양주 가나로 1', undefined, '남양주시'],
	[' 달성군 가나읍 가나로 1', undefined, '달성군'],
	['수성구가나대로 1', undefined, '수성구'],
	['가나동 1-2 일원', undefined, undefined],
	['', undefined, undefined],
])('%s', (address, city, district) => expect(readAddress(address)).toEqual({city, district}));

test("another city's 중구 is not the network's", () => {
	const addresses = ['중구 가로 1', '동구 가로 1', '부산광역시 중구 가로 1', '경산시 가로 1'].map(address => ({
		address,
	}));
	expect(districtsOf(addresses, '대구')).toEqual(['중구', '동구', '부산시', '경산시']);
	const named = ['서울시 중구 가로', '서울특별시 마포구 가로', '인천광역시 중구 가로'].map(address => ({address}));
	expect(districtsOf(named)).toEqual(['중구', '마포구', '인천시']);
});

test('a misspelt city takes the name of the next station, and a real one keeps its own', () => {
	const cities = ['춘춘시', '춘천시', '춘천시', '양주시', '파주시', '파주시'];
	const stations = cities.map((city, index) => ({
		address: `경기도 ${city} 가로 1`,
		position: {latitude: 37 + Math.floor(index / 3) + index / 100, longitude: 127},
	}));
	expect(districtsOf(stations)).toEqual(['춘천시', '춘천시', '춘천시', '양주시', '파주시', '파주시']);
});
