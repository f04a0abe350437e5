// Vitest runs a setup file anew for each test file, but not what it imports.
import '../../source/networks/index.ts';
