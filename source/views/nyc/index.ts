import {map} from '../ridership/map.ts';
import {seasons} from '../ridership/seasons.ts';
import type {View} from '../view.ts';
import {audit} from './audit.ts';

export const nycViews: View[] = [seasons, map, audit];
