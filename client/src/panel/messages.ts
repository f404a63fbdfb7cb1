import type { ReasoningOptions } from '../../../server/src/core/reasoning';
import type { Span } from '../../../server/src/core/span';
import type { ReasoningResult } from '../../../server/src/lsp/protocol';

/** What the page tells the extension. */
export type FromPanel =
  | { readonly kind: 'ready' | 'maximise' }
  | { readonly kind: 'highlight'; readonly span: Span | undefined }
  | { readonly kind: 'ask'; readonly id: number; readonly options: ReasoningOptions }
  | { readonly kind: 'save'; readonly name: string; readonly bytes: ArrayBuffer };

export type ToPanel =
  | { readonly kind: 'show'; readonly result: ReasoningResult | null; readonly file: string }
  | { readonly kind: 'answer'; readonly id: number; readonly result: ReasoningResult | null | undefined };
