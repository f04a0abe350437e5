import type {View} from '../view.ts';

export const nycViews: View[] = [];
