import { warning, type Diagnostic } from '../../../core/diagnostic';
import { printType, TypeNames } from '../../../language/types/print';
import type { Type } from '../../../language/types/type';
import { headOf, termsOf, wildcard, type PhraseWithTerms, type RuleItem, type TermNode } from '../syntax/tree';
import type { DeclaredSymbol } from './exports';
import { basisOf, exactTypeOf, Inference, typePerUse, typePerVariable, type Assumption } from './infer';
import { quoteType } from '../messages/messages';
import type { Names } from './names';

export function definedSymbol({ left }: RuleItem, names: Names): DeclaredSymbol | undefined {
  const head = headOf(left);
  const meaning = head.kind === 'name' ? names.meaningOf(head) : undefined;
  return meaning?.kind === 'symbol' ? meaning : undefined;
}

/** Rule: both sides have one type, each variable has one type, and the defined symbol has exactly its declared type. */
function typeRule(rule: RuleItem, names: Names): Inference {
  const defined = definedSymbol(rule, names);
  const exact = defined && exactTypeOf(defined);
  const symbol = (one: DeclaredSymbol): Type | undefined => (one === defined ? exact : undefined);
  const inference = new Inference(names, { ...typePerVariable(), symbol }, new TypeNames(exact && [exact]));
  const left = inference.infer(rule.left);
  inference.infer(rule.right);
  inference.expect(rule.right, left, rule.left, 'has');
  return inference;
}

export function typePhrase(phrase: PhraseWithTerms, names: Names): Inference {
  if (phrase.kind === 'rule') return typeRule(phrase, names);
  // An answer gives each unknown one value, so all its uses have one type.
  const inference = new Inference(names, phrase.kind === '#solve' ? typePerVariable() : typePerUse);
  for (const term of termsOf(phrase)) inference.infer(term);
  return inference;
}

/** `x : 'a, y : 'b`, cut off after about `width` characters. */
export function printBasis(assumptions: readonly Assumption[], names: TypeNames, width: number): string {
  let text = '';
  for (const { name, type } of basisOf(assumptions)) {
    if (text.length > width) return `${text}, …`;
    text += `${text && ', '}${name.text} : ${printType(type, { names })}`;
  }
  return text;
}

export function holeWarnings(inference: Inference, node: TermNode): Diagnostic[] {
  const holes = inference.assumptions.filter(({ name }) => name.text === wildcard && name.start >= node.start);
  const letters = holes.length > 0 ? inference.nameTypeVariables() : undefined;
  return holes.map(({ name, type }) => warning('hole', name, `This hole needs the type ${quoteType(type, letters)}.`));
}
