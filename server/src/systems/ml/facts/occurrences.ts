/** The binders and uses of an item. */
import type { Binder, Namespace, Role, Target, Use } from '../../../core/facts';
import { inSourceOrder } from '../../../core/span';
import { isFromLibrary, symbolKey, type NameSymbol } from '../../../core/symbol';
import type { Name } from '../../../language/syntax/tree';
import type { Constructor } from '../../../language/types/declaration';
import { hasRole, pathHas } from '../../../language/types/path';
import { exn } from '../../../language/types/predefined';
import { expand } from '../../../language/types/scheme';
import type { Type } from '../../../language/types/type';
import type { Analysis } from '../analysis/analysis';
import { libraryTargetOf } from '../library/pages';
import type { Meaning } from '../names/meaning';
import { Renamers } from './renaming';

export function namespaceOf(meaning: Meaning): Namespace {
  if (meaning.kind === 'unbound') return meaning.namespace;
  return meaning.kind === 'local' || meaning.kind === 'assumption' ? 'value' : meaning.kind;
}

const roleOfValue = (type: Type): Role => (expand(type).kind === 'arrow' ? 'function' : 'variable');
const roleOfVariant = ({ owner }: Constructor): Role => (owner === exn.declaration ? 'exception' : 'constructor');

function declaredBy(meaning: Meaning): { readonly symbol: NameSymbol; readonly role: Role } | undefined {
  switch (meaning.kind) {
    case 'value':
      return { symbol: meaning.value.symbol, role: roleOfValue(meaning.value.type) };
    case 'type':
      return { symbol: meaning.declaration.symbol, role: 'type' };
    case 'constructor':
      return { symbol: meaning.variant.symbol, role: roleOfVariant(meaning.variant) };
    case 'field':
      return { symbol: meaning.field.symbol, role: 'field' };
    case 'module':
    case 'module-type':
      return { symbol: meaning.member.symbol, role: 'module' };
    case 'local':
    case 'assumption':
    case 'type-variable':
    case 'unbound':
      return undefined;
  }
}

function moduleOf(meaning: Meaning): NameSymbol | undefined {
  if (meaning.kind !== 'value' || meaning.entry.kind !== 'projection') return undefined;
  const { path } = meaning.entry.module;
  return path.kind === 'apply' || pathHas(path, (part) => hasRole(part, 'parameter')) ? undefined : path.symbol;
}

export class Occurrences {
  readonly binders: Binder[] = [];
  readonly uses: Use[] = [];
  readonly renamers: Renamers;
  private readonly byName = new Map<Name, Binder>();
  private readonly bySymbol = new Map<string, Binder>();

  constructor(analysis: Analysis) {
    const { recording, naming } = analysis;
    const { symbols } = analysis.inference.checker;
    this.renamers = new Renamers(analysis);

    for (const [name, { local, visible }] of recording.locals) {
      const role = local.origin === 'parameter' ? 'parameter' : roleOfValue(local.type);
      this.addBinder(name, 'value', {
        role,
        visible,
        symbol: symbols.get(name),
        type: () => naming.print(local.type, name),
      });
    }
    for (const [name, meaning] of recording.meanings) {
      const declared = symbols.has(name) && !this.byName.has(name) ? declaredBy(meaning) : undefined;
      const type = meaning.kind === 'value' ? () => naming.print(meaning.value.type, name) : undefined;
      if (declared) this.addBinder(name, namespaceOf(meaning), { ...declared, type });
      if (meaning.kind === 'type-variable' && meaning.first === name)
        this.addBinder(name, 'type-variable', { role: 'type' });
    }
    for (const [name, meaning] of recording.meanings) if (!this.byName.has(name)) this.addUse(name, meaning);
    this.binders.sort(inSourceOrder);
    this.uses.sort(inSourceOrder);
  }

  /** As seen from this item, which may be the one that declares it. */
  targetOf(symbol: NameSymbol): Target {
    const binder = this.bySymbol.get(symbolKey(symbol));
    return binder ? { binder } : isFromLibrary(symbol) ? { library: libraryTargetOf(symbol) } : { symbol };
  }

  private addBinder(
    name: Name,
    namespace: Namespace,
    details: Pick<Binder, 'role' | 'symbol' | 'visible' | 'type'>,
  ): void {
    if (name.name === '') return;
    const binder = {
      start: name.start,
      end: name.end,
      name: name.name,
      namespace,
      rename: this.renamers.of(name, namespace),
      ...details,
    };
    this.binders.push(binder);
    this.byName.set(name, binder);
    if (details.symbol) this.bySymbol.set(symbolKey(details.symbol), binder);
  }

  private addUse(name: Name, meaning: Meaning): void {
    // `()`, `true` and the sign in `-x` are no names that one could look up or rename.
    if (name.name === '' || (meaning.kind === 'constructor' && !/^\p{Lu}/u.test(name.name))) return;
    const namespace = namespaceOf(meaning);
    const declared = declaredBy(meaning);
    let target: Target | undefined = declared && this.targetOf(declared.symbol);
    const role = declared?.role;
    if (meaning.kind === 'local' || meaning.kind === 'type-variable') {
      const binder = this.byName.get(meaning.kind === 'local' ? meaning.local.name : meaning.first);
      target = binder && { binder };
    }
    this.uses.push({
      start: name.start,
      end: name.end,
      name: name.name,
      namespace,
      target,
      role,
      module: moduleOf(meaning),
      rename: this.renamers.of(name, namespace),
    });
  }
}
