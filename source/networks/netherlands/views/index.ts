import type {View} from '../../../views/view.ts';
import {board} from './board.ts';
import {delays} from './delays.ts';
import {vehicles} from './vehicles.ts';

export const netherlandsViews: View[] = [board, delays, vehicles];
