export { execute } from './execute';
export { evaluateQuery } from './queries/query';
export { startSession } from './session';
