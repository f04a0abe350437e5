export {lineAliases} from './rules.ts';
