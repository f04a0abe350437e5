import {map} from '../../../views/ridership/map.ts';
import {seasons} from '../../../views/ridership/seasons.ts';
import type {View} from '../../../views/view.ts';
import {audit} from './audit.ts';

export const nycViews: View[] = [seasons, map, audit];
