import type {Hours} from '../../model/hours.ts';

export const rushHours = {morning: {from: 7, to: 9}, evening: {from: 18, to: 20}} satisfies Record<string, Hours>;
