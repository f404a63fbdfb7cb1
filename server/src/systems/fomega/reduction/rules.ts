/** The reduction rules: what a redex becomes. The strategies decide which redex is next. */
import { fromSyntax } from './from-syntax';
import { fill, mentions, shift, tree, type Tree } from './tree';

export interface Contraction {
  readonly rule: string;
  readonly result: Tree;
}

const by = (rule: string, result: Tree | undefined): Contraction | undefined => result && { rule, result };

const isBuiltin = (node: Tree, name: string): boolean => node.form === 'builtin' && node.text === name;

const labelled = (parts: readonly Tree[], label: string): Tree | undefined =>
  parts.find(({ form, text }) => form === 'field' && text === label)?.parts[0];

/** The built-in name that the node applies, and its arguments other than types. `cons` has the most: two. */
export function builtinCall(node: Tree): { readonly name: string; readonly operands: Tree[] } | undefined {
  const operands: Tree[] = [];
  for (; node.form === 'application' && operands.length < 2; node = node.parts[0]) operands.unshift(node.parts[1]);
  if (node.form === 'typeApplication') node = node.parts[0];
  return node.form === 'builtin' ? { name: node.text, operands } : undefined;
}

export function contract(node: Tree): Contraction | undefined {
  const [first, second, third] = node.parts;
  switch (node.form) {
    case 'definition':
      return by('unfold', unfold(node));
    case 'application':
      return first.form === 'abstraction' ? by('β', fill(first.parts[1], second)) : primitive(node);
    case 'typeApplication':
      return first.form === 'abstraction' ? by('type β', fill(first.parts[1], second)) : undefined;
    case 'fix':
      return by('fix', fill(second, node));
    case 'let':
    case 'tlet':
      return by(node.form, fill(second, first));
    case 'ascription':
      return by('as', first);
    case 'sequence':
      return isBuiltin(first, 'unit') ? by('sequence', second) : undefined;
    case 'if':
      return isBuiltin(first, 'true')
        ? by('if true', second)
        : by('if false', isBuiltin(first, 'false') ? third : undefined);
    case 'projection':
      if (first.form === 'pair') return by('projection', first.parts[Number(node.text) - 1]);
      return first.form === 'record' ? by('projection', labelled(first.parts, node.text)) : undefined;
    case 'unpack':
      return first.form === 'pack' ? by('unpack', fill(fill(second, first.parts[1]), first.parts[0])) : undefined;
    case 'case':
      return by('case', chooseArm(node));
    case 'abstraction':
    case 'forall':
    case 'exists':
    case 'scheme':
    case 'connective':
    case 'labelled':
    case 'record':
    case 'field':
    case 'pair':
    case 'tagged':
    case 'pack':
    case 'scope':
    case 'bound':
    case 'builtin':
    case 'free':
    case 'numeral':
    case 'hole':
    case 'text':
      return undefined;
  }
}

export function unfold({ source }: Tree): Tree | undefined {
  const phrase = source?.phrase;
  if (!source || source.item.errors.length > 0 || !phrase || !('binding' in phrase)) return undefined;
  return fromSyntax(phrase.tag === 'type' ? phrase.type : phrase.term, source);
}

function chooseArm({ parts, text: sort }: Tree): Tree | undefined {
  const [subject] = parts;
  const call = sort === 'sum' ? builtinCall(subject) : undefined;
  const [label, payload] =
    call?.operands.length === 1 ? [call.name, call.operands[0]] : [subject.text, subject.parts[0]];
  const isTagged = sort === 'sum' ? call?.operands.length === 1 : subject.form === 'tagged';
  const arm = isTagged ? labelled(parts, label) : undefined;
  return arm && fill(arm, payload);
}

function primitive(node: Tree): Contraction | undefined {
  const { form } = node.parts[0];
  if (form !== 'builtin' && form !== 'typeApplication') return undefined;
  const call = builtinCall(node);
  if (call?.operands.length !== 1) return undefined;
  const { name, operands } = call;
  return by(
    name,
    operands[0].form === 'numeral' ? onNumber(name, BigInt(operands[0].text)) : onList(name, operands[0]),
  );
}

function onNumber(name: string, value: bigint): Tree | undefined {
  if (name === 'succ') return tree('numeral', String(value + 1n));
  if (name === 'pred') return tree('numeral', String(value === 0n ? value : value - 1n));
  return name === 'iszero' ? tree('builtin', String(value === 0n)) : undefined;
}

function onList(name: string, list: Tree): Tree | undefined {
  const call = builtinCall(list);
  const cell = call?.name === 'cons' && call.operands.length === 2 ? call.operands : undefined;
  if (name === 'isnil') return cell || call?.name === 'nil' ? tree('builtin', String(!cell)) : undefined;
  return name === 'head' ? cell?.[0] : name === 'tail' ? cell?.[1] : undefined;
}

/** `λx. f x` becomes `f`, and `λX. f [X]` too. */
export function contractEta(node: Tree): Contraction | undefined {
  if (node.form !== 'abstraction') return undefined;
  const { form, parts } = node.parts[1].parts[0];
  if (form !== 'application' && form !== 'typeApplication') return undefined;
  const [callee, argument] = parts;
  const isRedex = argument.form === 'bound' && argument.loose === 1 && !mentions(callee, 0);
  return isRedex ? by('η', shift(callee, -1)) : undefined;
}
