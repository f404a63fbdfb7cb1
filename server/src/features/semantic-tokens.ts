import type { Occurrence, Role, Use } from '../core/facts';
import { inSourceOrder, type Span } from '../core/span';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';

export interface SemanticToken extends Span {
  readonly kind: Role | 'type-variable' | 'keyword' | 'number' | 'string' | 'comment' | 'operator';
  readonly binds?: boolean;
  readonly fromLibrary?: boolean;
}

function kindOf(name: Occurrence, role: Role | undefined): SemanticToken['kind'] {
  if (name.namespace === 'type-variable') return name.namespace;
  if (name.namespace === 'value' && !/^[\p{L}_]/u.test(name.name)) return 'operator';
  if (name.namespace === 'module-type') return 'module';
  if (name.namespace === 'label') return 'parameter';
  return role ?? (name.namespace === 'value' ? 'variable' : name.namespace);
}

const roleOf = ({ role, target }: Use): Role | undefined =>
  role ?? (target && 'binder' in target ? target.binder.role : undefined);

/** An item's tokens, in order and without overlaps. Lexical ones too, for the editors that have no grammar for Weft. */
export function semanticTokensOf(document: Document, slot: Slot): SemanticToken[] {
  const { binders, uses, labels } = document.factsOf(slot);
  const tokens: SemanticToken[] = [];
  const add = ({ start, end }: Span, kind: SemanticToken['kind'], binds = false, fromLibrary = false): void =>
    void (start < end && tokens.push({ start, end, kind, binds, fromLibrary }));
  for (const binder of binders) add(binder, kindOf(binder, binder.role), true);
  for (const use of uses) add(use, kindOf(use, roleOf(use)), false, use.target && 'library' in use.target);
  for (const label of [...(labels?.binders ?? []), ...(labels?.uses ?? [])]) add(label, kindOf(label, undefined));
  for (const token of slot.system.tokens(slot.item)) {
    if (token.kind !== 'name' && token.kind !== 'punctuation') add(token, token.kind);
  }
  const found: SemanticToken[] = [];
  for (const token of tokens.sort(inSourceOrder)) if (token.start >= (found.at(-1)?.end ?? 0)) found.push(token);
  return found;
}
