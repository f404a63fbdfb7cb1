import type { FileView } from '../../../core/scope';
import type { Item } from '../../../core/system';
import type { ItemSyntax } from '../../../language/syntax/tree';
import type { MlExport, MlScope } from '../names/exports';
import { Naming } from './naming';
import { inferPhrase, type Inference, type PhraseOptions } from '../infer/phrases';
import { Recording } from './recording';

/** An item's inference with everything about it kept. */
export interface Analysis {
  readonly item: Item<ItemSyntax>;
  readonly inference: Inference;
  readonly recording: Recording;
  readonly naming: Naming;
}

/** Without a file, weak variables print as the item left them. */
export function analyse(
  item: Item<ItemSyntax>,
  scope: MlScope,
  options: PhraseOptions,
  file?: FileView<MlExport>,
): Analysis {
  const { phrase } = item.syntax;
  const recording = new Recording();
  const inference = inferPhrase(phrase, scope, { ...options, observer: recording });
  return { item, inference, recording, naming: new Naming(phrase, inference, recording, file) };
}
