import { builtins } from '../library';
import type { Source } from '../eval/sources';
import type { Binding, Field, KindExpr, Reference, Term, TypeExpr } from '../syntax/tree';
import { bound, deepestTerm, hole, joined, omitted, starKind, TermTooLarge, tree, type Tree } from './tree';

export function fromKindSyntax(kind: KindExpr): Tree {
  switch (kind.tag) {
    case 'star':
      return starKind;
    case 'kindArrow':
      return joined(fromKindSyntax(kind.from), '=>', fromKindSyntax(kind.to));
    case 'kindGroup':
      return fromKindSyntax(kind.inner);
    case 'kindUnknown':
      return tree('free', kind.name);
    case 'missingKind':
      return hole;
  }
}

/** What a derivation knows about a piece of syntax beyond its text. */
export interface Reading {
  /** The tree for a name that is not bound inside the piece; none to look it up as usual. */
  name?(use: Reference): Tree | undefined;
  /** The kind of a binder that has none written. */
  kind?(binding: Binding): Tree;
}

/** A local name that is bound outside the node becomes a free one. */
export function fromSyntax(root: Term | TypeExpr, source: Source, reading: Reading = {}): Tree {
  const scopes: Binding[] = [];
  let depth = 0;

  const kindTree = ({ kind, binding }: { kind?: KindExpr; binding: Binding }): Tree =>
    kind ? fromKindSyntax(kind) : (reading.kind?.(binding) ?? omitted);

  function name(use: Reference): Tree {
    const index = use.binding ? scopes.lastIndexOf(use.binding) : -1;
    if (index >= 0) return bound(scopes.length - 1 - index);
    return reading.name?.(use) ?? (use.binding ? tree('free', use.name) : outerName(use.name, source));
  }

  function scope(binding: Binding, body: Term | TypeExpr, inner?: Binding): Tree {
    scopes.push(binding);
    const part = inner ? scope(inner, body) : convert(body);
    scopes.pop();
    return tree('scope', binding.name, [part]);
  }

  const fields = (all: readonly Field<Term | TypeExpr>[]): Tree[] =>
    all.map(({ label, value }) => tree('field', label.name, [convert(value)]));

  function convert(node: Term | TypeExpr | undefined): Tree {
    if (!node) return omitted;
    if (++depth > deepestTerm) throw new TermTooLarge();
    const result = build(node);
    depth--;
    return result;
  }

  function build(node: Term | TypeExpr): Tree {
    switch (node.tag) {
      case 'variable':
      case 'typeName':
      case 'typeUnknown':
        return name(node);
      case 'group':
      case 'typeGroup':
        return convert(node.inner);
      case 'numeral':
        return tree('numeral', String(node.value));
      case 'hole':
      case 'missing':
      case 'missingType':
        return hole;
      case 'abstraction':
      case 'fix':
        return tree(node.tag, ':', [convert(node.annotation), scope(node.binding, node.body)]);
      case 'typeAbstraction':
        return tree('abstraction', '::', [kindTree(node), scope(node.binding, node.body)]);
      case 'quantified': {
        const form = node.quantifier === 'operator' ? 'abstraction' : node.quantifier;
        return tree(form, '::', [kindTree(node), scope(node.binding, node.body)]);
      }
      case 'application':
      case 'typeApplication':
        return tree(node.tag, '', [convert(node.callee), convert(node.argument)]);
      case 'operatorApplication':
        return tree('application', '', [convert(node.operator), convert(node.argument)]);
      case 'connective':
        return tree(node.tag, node.connective, [convert(node.left), convert(node.right)]);
      case 'ascription':
        return tree(node.tag, '', [convert(node.term), convert(node.type)]);
      case 'let':
      case 'tlet':
        return tree(node.tag, '', [convert(node.bound), scope(node.binding, node.rest)]);
      case 'unpack':
        return tree(node.tag, '', [convert(node.bound), scope(node.typeBinding, node.rest, node.binding)]);
      case 'sequence':
        return tree(node.tag, '', [convert(node.first), convert(node.rest)]);
      case 'if':
        return tree(node.tag, '', [convert(node.condition), convert(node.consequent), convert(node.rest)]);
      case 'pair':
        return tree(node.tag, '', [convert(node.first), convert(node.second)]);
      case 'record':
        return tree(node.tag, '', fields(node.fields));
      case 'labelled':
        return tree(node.tag, node.sort, fields(node.fields));
      case 'projection':
        return tree(node.tag, node.label.name, [convert(node.subject)]);
      case 'tagged':
        return tree(node.tag, node.label.name, [convert(node.payload), convert(node.type)]);
      case 'pack':
        return tree(node.tag, '', [convert(node.payload), convert(node.witness), convert(node.type)]);
      case 'case': {
        const arms = node.arms.map(({ label, binding, body }) => tree('field', label.name, [scope(binding, body)]));
        return tree(node.tag, node.sort, [convert(node.subject), ...arms]);
      }
    }
  }

  return convert(root);
}

export function outerName(name: string, source: Source): Tree {
  const definition = source.definitionOf(name);
  if (definition) return { ...tree('definition', name), source: definition };
  return name === 'zero' ? tree('numeral', '0') : tree(builtins.has(name) ? 'builtin' : 'free', name);
}
