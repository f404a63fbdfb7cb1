import type { Span } from '../../../server/src/core/span';

/** What the page tells the extension. The other way goes a `ReasoningResult`, or null. */
export type FromPanel = { readonly kind: 'ready' } | { readonly kind: 'highlight'; readonly span: Span | undefined };
