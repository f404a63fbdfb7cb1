import { Stopped } from '../machine/machine';
import { KeyedStructure, type Value } from '../values/value';

/** The result of a functor lacks the members of its body that have an error. */
export class CompiledStructure extends KeyedStructure {
  override member(key: string): Value {
    const value: Value | undefined = super.member(key);
    if (value !== undefined) return value;
    const name = key.replace(/^\w+ /, '');
    throw new Stopped({ kind: 'missing', name, reason: `\`${name}\` has an error, or does not match its signature` });
  }
}
