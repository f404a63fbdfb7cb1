import { defaultSettings, type Settings } from './protocol';

/** The given values that have the type of their default, and the default for the rest. */
function merged<T>(defaults: T, given: unknown): T {
  if (typeof defaults !== 'object' || defaults === null) {
    const isValid = typeof given === typeof defaults && (typeof given !== 'number' || given >= 1);
    return isValid ? (given as T) : defaults;
  }
  const entries = Object.entries(defaults).map(([name, value]) => [name, merged(value, field(given, name))]);
  return Object.fromEntries(entries) as T;
}

export const field = (object: unknown, name: string): unknown =>
  typeof object === 'object' && object !== null ? (object as Record<string, unknown>)[name] : undefined;

export const readSettings = (given: unknown, defaults = defaultSettings): Settings => merged(defaults, given);
