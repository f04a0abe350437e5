import {describe} from 'vitest';
import {testAllTables} from './all-tables.ts';
import {shortSample} from './synced-app.ts';

describe('all the tables, from the start of the sample', () => testAllTables([shortSample()], ['train_crowding']));
