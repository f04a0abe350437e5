import type {View} from '../view.ts';

export const insightViews: View[] = [];
