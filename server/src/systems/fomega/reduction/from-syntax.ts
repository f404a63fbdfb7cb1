import { builtins } from '../library';
import type { Source } from '../eval/sources';
import type { Binding, Field, KindExpr, Reference, Term, TypeExpr } from '../syntax/tree';
import { parenthesised } from '../types/print';
import { bound, deepestTerm, omitted, TermTooLarge, tree, type Tree } from './tree';

function kindText(kind: KindExpr, onLeft = false): string {
  if (kind.tag === 'kindGroup') return kindText(kind.inner, onLeft);
  if (kind.tag !== 'kindArrow') return '*';
  const text = `${kindText(kind.from, true)} => ${kindText(kind.to)}`;
  return onLeft ? parenthesised(text) : text;
}

const kindTree = (kind: KindExpr | undefined): Tree => (kind ? tree('text', kindText(kind)) : omitted);

/** A local name that is bound outside the node becomes a free one. */
export function fromSyntax(root: Term | TypeExpr, source: Source): Tree {
  const scopes: Binding[] = [];
  let depth = 0;

  function name({ name, binding }: Reference): Tree {
    if (binding)
      return scopes.includes(binding) ? bound(scopes.length - 1 - scopes.indexOf(binding)) : tree('free', name);
    const definition = source.definitionOf(name);
    if (definition) return { ...tree('definition', name), source: definition };
    return name === 'zero' ? tree('numeral', '0') : tree(builtins.has(name) ? 'builtin' : 'free', name);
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
        return tree('hole', '_');
      case 'abstraction':
      case 'fix':
        return tree(node.tag, ':', [convert(node.annotation), scope(node.binding, node.body)]);
      case 'typeAbstraction':
        return tree('abstraction', '::', [kindTree(node.kind), scope(node.binding, node.body)]);
      case 'quantified': {
        const form = node.quantifier === 'operator' ? 'abstraction' : node.quantifier;
        return tree(form, '::', [kindTree(node.kind), scope(node.binding, node.body)]);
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
