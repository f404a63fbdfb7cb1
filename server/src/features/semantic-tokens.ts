import type { Occurrence, Role, Use } from '../core/facts';
import { inSourceOrder, shift, type Span } from '../core/span';
import type { Work } from '../core/work';
import type { Document } from '../document/document';

export interface SemanticToken extends Span {
  readonly kind: Role | 'type-variable' | 'keyword' | 'number' | 'string' | 'comment' | 'operator';
  readonly binds?: boolean;
  readonly fromLibrary?: boolean;
}

function kindOf(name: Occurrence, role: Role | undefined): SemanticToken['kind'] {
  if (name.namespace === 'type-variable') return name.namespace;
  if (name.namespace === 'value' && !/^[\p{L}_]/u.test(name.name)) return 'operator';
  if (name.namespace === 'module-type') return 'module';
  return role ?? (name.namespace === 'value' ? 'variable' : name.namespace);
}

const roleOf = ({ role, target }: Use): Role | undefined =>
  role ?? (target && 'binder' in target ? target.binder.role : undefined);

/** Lexical tokens too, for the editors that have no grammar for Weft. They do not overlap. */
export function* semanticTokens(document: Document, range: Span): Work<SemanticToken[]> {
  const found: SemanticToken[] = [];
  for (const slot of document.slotsIn(range)) {
    const { binders, uses } = document.factsOf(slot);
    const tokens: SemanticToken[] = [
      ...binders.map((binder) => ({ ...shift(binder, slot.start), kind: kindOf(binder, binder.role), binds: true })),
      ...uses.map((use) => ({
        ...shift(use, slot.start),
        kind: kindOf(use, roleOf(use)),
        fromLibrary: use.target && 'library' in use.target,
      })),
    ];
    for (const token of slot.system.tokens(slot.item)) {
      if (token.kind !== 'name' && token.kind !== 'punctuation')
        tokens.push({ ...shift(token, slot.start), kind: token.kind });
    }
    for (const token of tokens.sort(inSourceOrder)) {
      if (token.end > token.start && token.start >= (found.at(-1)?.end ?? 0)) found.push(token);
    }
    yield;
  }
  return found;
}
