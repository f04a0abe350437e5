import type {View} from '../view.ts';

export const hoursViews: View[] = [];
