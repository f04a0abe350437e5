// Vitest runs a setup file anew for each test file, but not what it imports.
import '../../source/networks/index.ts';
import {setUsersNetworks} from '../../source/model/network.ts';

// Those of the last database that the file before opened.
setUsersNetworks([]);
