/** Members and module types as an interface file has them. */
import { noteAllocation } from '../../../core/memory';
import { standalone } from '../../../language/syntax/tokens';
import type { Constructor, Declaration } from '../../../language/types/declaration';
import { hasRole, needsNoPath, printPath, qualified, type ResolvedPath } from '../../../language/types/path';
import {
  printConstructor,
  printDeclaration,
  printType,
  type PrintOptions,
  type Viewpoint,
} from '../../../language/types/print';
import { findDeclaration } from '../../../language/types/scheme';
import {
  isItemKey,
  isOwnModule,
  repeated,
  type Member,
  type Module,
  type ModuleType,
  type Signature,
} from './signature';

/** A module type, ready to be laid out. `viewpoint` says how to spell the types in a member. */
export type TypeOutline =
  | { readonly kind: 'name'; readonly text: string }
  | { readonly kind: 'signature'; readonly items: readonly ItemOutline[]; readonly isCut: boolean }
  | {
      readonly kind: 'functor';
      readonly parameter?: { readonly name: string; readonly type: TypeOutline };
      readonly result: TypeOutline;
    };

export type ItemOutline = { readonly viewpoint: Viewpoint } & (
  | { readonly kind: 'value'; readonly member: Extract<Member, { kind: 'value' }> }
  | { readonly kind: 'type'; readonly keyword: string; readonly declaration: Declaration }
  | { readonly kind: 'exception'; readonly variant: Constructor }
  /** `head` is all that comes before the type: `module M :`, `module M =` or `module type S =`. */
  | { readonly kind: 'module'; readonly head: string; readonly type?: TypeOutline }
);

/** A member is copied when it is first asked for, and then stays. */
const nodesPerMember = 4;

export class Outliner {
  /** It stops after `itemsLeft` items, since a signature can be far larger than its text. */
  constructor(private itemsLeft = Infinity) {}

  /** `self` is the structure that it is a member of. */
  item(member: Member, self: ResolvedPath, viewpoint: Viewpoint): ItemOutline | undefined {
    switch (member.kind) {
      case 'value':
        return { kind: 'value', member, viewpoint };
      case 'type': {
        const declaration = repeated(member.declaration, self);
        return { kind: 'type', keyword: declaration.keyword ?? 'type', declaration, viewpoint };
      }
      case 'constructor':
        return { kind: 'exception', variant: member.variant, viewpoint };
      case 'field':
        return undefined;
      case 'module': {
        const { symbol, module } = member;
        if (
          isOwnModule(member, self) ||
          (hasRole(module.path, 'local') && module.path.kind === 'ident' && module.path.name === symbol.name)
        )
          return { kind: 'module', head: `module ${symbol.name} :`, type: this.module(module, viewpoint), viewpoint };
        return { kind: 'module', head: `module ${symbol.name} = ${printPath(module.path, viewpoint.nest)}`, viewpoint };
      }
      case 'module-type': {
        const definition = member.home === self ? member.definition : member;
        const head = `module type ${member.symbol.name}${definition ? ' =' : ''}`;
        return { kind: 'module', head, type: definition && this.type(definition, viewpoint), viewpoint };
      }
    }
  }

  module({ written, type }: Module, viewpoint: Viewpoint): TypeOutline {
    return this.type(written ?? type, viewpoint);
  }

  type(type: ModuleType, viewpoint: Viewpoint): TypeOutline {
    switch (type.kind) {
      case 'module-type':
        return { kind: 'name', text: qualified(type.home, type.symbol.name, viewpoint.nest) };
      case 'signature':
        return this.signature(type, viewpoint);
      case 'functor': {
        const { parameter: module } = type;
        const parameter = module && { name: printPath(module.path) || '_', type: this.module(module, viewpoint) };
        return { kind: 'functor', parameter, result: this.type(type.result, viewpoint) };
      }
      case 'unknown':
        return { kind: 'name', text: '?' };
    }
  }

  signature(signature: Signature, outer: Viewpoint): Extract<TypeOutline, { kind: 'signature' }> {
    const items: ItemOutline[] = [];
    let viewpoint: Viewpoint = { nest: { path: signature.self, outer: outer.nest }, hiders: outer.hiders };
    let previous: ItemOutline | undefined;
    for (const key of signature.keys()) {
      if (!isItemKey(key)) continue;
      if (this.itemsLeft-- <= 0) return { kind: 'signature', items, isCut: true };
      noteAllocation(nodesPerMember);
      let item = this.item(signature.get(key)!, signature.self, viewpoint)!;
      if (item.kind === 'type') {
        const { declaration } = item;
        viewpoint = { nest: viewpoint.nest, hiders: viewpoint.hiders.with([declaration]) };
        const keyword = keywordOf(declaration, previous?.kind === 'type' ? previous.declaration : undefined, viewpoint);
        item = { ...item, keyword, viewpoint: keyword === 'type nonrec' ? item.viewpoint : viewpoint };
      }
      items.push((previous = item));
    }
    return { kind: 'signature', items, isCut: false };
  }
}

/** A signature may have lost the first type of a group, or gained a definition that mentions an outer namesake. */
function keywordOf(declaration: Declaration, previous: Declaration | undefined, { nest }: Viewpoint): string {
  const { keyword = 'type', name, manifest, symbol, home } = declaration;
  if (keyword === 'and' && previous?.symbol.item === symbol.item && previous.symbol.file === symbol.file)
    return keyword;
  const isOuterNamesake = (other: Declaration): boolean =>
    other.name === name && other !== declaration && (needsNoPath(other.home, nest) || isAround(other.home, home));
  return manifest && findDeclaration(manifest, isOuterNamesake) ? 'type nonrec' : keyword === 'and' ? 'type' : keyword;
}

function isAround(outer: ResolvedPath, inner: ResolvedPath): boolean {
  for (let path = inner; path.kind === 'dot'; path = path.parent) if (path.parent === outer) return true;
  return false;
}

const width = 80;

/** On one line if it fits in `room`, and otherwise with each item of a signature on a line of its own. */
export function layOutItem(item: ItemOutline, options: PrintOptions = {}, room = width, indent = ''): string {
  const own = { ...options, viewpoint: item.viewpoint };
  switch (item.kind) {
    case 'value':
      return `val ${standalone(item.member.symbol.name)} : ${printType(item.member.type, own)}`;
    case 'type':
      return `${item.keyword} ${printDeclaration(item.declaration, Infinity, own)}`;
    case 'exception':
      return `exception ${printConstructor(item.variant, own)}`;
    case 'module':
      return item.type
        ? `${item.head} ${layOutType(item.type, options, room - item.head.length - 1, indent)}`
        : item.head;
  }
}

export function layOutType(type: TypeOutline, options: PrintOptions = {}, room = width, indent = ''): string {
  switch (type.kind) {
    case 'name':
      return type.text;
    case 'functor': {
      const { parameter, result } = type;
      const head = parameter
        ? `functor (${parameter.name} : ${layOutType(parameter.type, options, room - 14, indent)})`
        : 'functor ()';
      return `${head} -> ${layOutType(result, options, room - head.length - 4, indent)}`;
    }
    case 'signature': {
      const inner = `${indent}  `;
      const lines = type.items.map((item) =>
        layOutItem(item, options, room === Infinity ? room : width - inner.length, inner),
      );
      if (type.isCut) lines.push('…');
      // Unlike `join`, a template does not copy the text of the inner signatures again at each level.
      const flat = `${lines.reduce((text, line) => `${text} ${line}`, 'sig')} end`;
      return lines.length === 0 || flat.length <= room
        ? flat
        : `${lines.reduce((text, line) => `${text}${inner}${line}\n`, 'sig\n')}${indent}end`;
    }
  }
}

/** The items of a signature as an interface file. */
export function printSignature(signature: Signature, viewpoint: Viewpoint, options?: PrintOptions): string {
  const { items } = new Outliner().signature(signature, viewpoint);
  return items.map((item) => `${layOutItem(item, options)}\n`).join('');
}

/** One member, with at most `most` items of the signatures in it. */
export function printMember(
  member: Member,
  viewpoint: Viewpoint,
  options?: PrintOptions,
  most = 40,
  room = width,
): string {
  const item = new Outliner(most).item(member, homeOf(member) ?? viewpoint.nest.path, viewpoint);
  return item ? layOutItem(item, options, room) : '';
}

function homeOf(member: Member): ResolvedPath | undefined {
  if (member.kind === 'type') return member.declaration.home;
  return member.kind === 'module-type' ? member.home : undefined;
}
