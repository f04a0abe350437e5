import {describe} from 'vitest';
import {testAllTables} from './all-tables.ts';
import {shortSample} from './synced-app.ts';

describe('all eight tables, from the start of the sample', () => testAllTables([shortSample()]));
