export { evaluateQuery } from './query';
export { startSession } from './session';
