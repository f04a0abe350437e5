import {locate} from './locate.ts';

export const stopIdentity = (line: string, name: string): string => locate({line, name}).identity;
