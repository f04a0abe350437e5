import type {View} from '../view.ts';

export const netherlandsViews: View[] = [];
