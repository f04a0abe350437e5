// The registry. Each folder adds its network, and this order is that of every list and default.
import './seoul/index.ts';
import './nyc/index.ts';
import './mta/index.ts';
import './netherlands/index.ts';
import './gtfs/index.ts';
import './mapped/index.ts';
import './station-lists/index.ts';
import './area-lists/index.ts';
