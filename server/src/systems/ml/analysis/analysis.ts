import type { FileView } from '../../../core/scope';
import type { Item } from '../../../core/system';
import type { ItemSyntax } from '../../../language/syntax/tree';
import type { Resolution } from '../../../language/typed/resolution';
import type { TypedItem } from '../../../language/typed/tree';
import type { Options } from '../infer/state/checker';
import type { MlExport, MlScope } from '../names/exports';
import { typedItemOf } from '../typed/resolutions';
import { inferPhrase, type Inference } from './inference';
import { Naming } from './naming';
import { Recording } from './recording';

/** An item's inference with everything about it kept. */
export interface Analysis {
  readonly item: Item<ItemSyntax>;
  readonly inference: Inference;
  readonly recording: Recording;
  readonly naming: Naming;
}

/** Without a file, weak variables print as the item left them. */
export function analyse(item: Item<ItemSyntax>, scope: MlScope, options: Options, file?: FileView<MlExport>): Analysis {
  const { phrase } = item.syntax;
  const recording = new Recording();
  const inference = inferPhrase(phrase, scope, { ...options, observer: recording });
  return { item, inference, recording, naming: new Naming(phrase, inference, recording, file) };
}

/** `lowered` is told what each expression becomes. */
export const typedTreeOf = ({ item, inference, recording }: Analysis, lowered?: Resolution['lowered']): TypedItem =>
  typedItemOf(item.syntax.phrase, inference.checker, recording, lowered);
