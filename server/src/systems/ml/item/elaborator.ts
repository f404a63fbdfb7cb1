/** What reduction needs of inference. Its terms need no type: a run with errors has still resolved every name. */
import { TooLarge } from '../../../core/limits';
import type { Elaborator } from '../../../language/lambda/resolution';
import { plainElaborator } from '../../../language/lambda/top-level';
import type { Path } from '../../../language/syntax/tree';
import { pathText } from '../../../language/syntax/walk';
import type { Reference } from '../../../language/typed/tree';
import { InferredResolution } from '../typed/resolutions';
import { checkedItemOf, type MlDefinition } from './checked-item';
import { elaborate } from './elaborate';

class WithFreeNames extends InferredResolution {
  override value(path: Path): Reference {
    return super.value(path) ?? { variable: { name: pathText(path) }, members: [] };
  }
}

/** Where the types are too large to infer, names are still resolved by their nearest binder. */
export const elaborator: Elaborator = {
  resolution(definition) {
    const { scope } = definition as MlDefinition;
    try {
      const analysis = checkedItemOf(definition as MlDefinition)?.analyse(scope);
      if (analysis) return new WithFreeNames(analysis.inference.checker, analysis.recording);
    } catch (thrown) {
      if (!(thrown instanceof TooLarge)) throw thrown;
    }
    return plainElaborator.resolution(definition);
  },
  typedItem: (definition) =>
    checkedItemOf(definition as MlDefinition)?.isTooLarge
      ? plainElaborator.typedItem(definition)
      : elaborate(definition as MlDefinition).item,
};
