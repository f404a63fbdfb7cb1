/** What a rule must look like, whatever its types: the paper's definition 1.2. */
import { error, type Diagnostic } from '../../../core/diagnostic';
import { eachNode, headOf, wildcard, withoutParens, type Name, type RuleItem } from '../syntax/tree';
import type { Names } from './names';

function variableAtHead(head: Name, { left }: RuleItem, names: Names): Diagnostic {
  const fault = withoutParens(left) === head ? 'be a variable' : 'start with a variable';
  const message = `The left side of a rule cannot ${fault}, and \`${head.text}\` is not declared as a symbol.`;
  return names.suggesting(error('bad-rule', head, message), head);
}

function appliedVariables({ left }: RuleItem, names: Names): Diagnostic[] {
  const found: Diagnostic[] = [];
  eachNode(left, (node) => {
    const callee = node.kind === 'call' ? withoutParens(node.callee) : undefined;
    if (callee?.kind !== 'name' || callee === headOf(left) || names.meaningOf(callee).kind !== 'variable') return;
    const message = `The left side of a rule cannot apply a variable, and \`${callee.text}\` is not declared as a symbol.`;
    found.push(names.suggesting(error('bad-rule', callee, message), callee));
  });
  return found;
}

function repeatedVariables(variables: readonly Name[]): Diagnostic[] {
  const firstUses = new Map<string, Name>();
  return variables.flatMap((name) => {
    const first = firstUses.get(name.text);
    if (!first) firstUses.set(name.text, name);
    if (!first || name.text === wildcard) return [];
    const message = `The variable \`${name.text}\` occurs twice on the left.\n\`#system equations\` allows that.`;
    const related = [{ start: first.start, end: first.end, message: 'Its first occurrence.' }];
    return { ...error('bad-rule', name, message), related };
  });
}

function newVariables({ right }: RuleItem, bound: readonly Name[], names: Names): Diagnostic[] {
  const known = new Set([wildcard, ...bound.map(({ text }) => text)]);
  return names.variablesIn(right).flatMap((name) => {
    if (known.has(name.text)) return [];
    known.add(name.text);
    const message = `\`${name.text}\` is neither a variable of the left side nor a declared symbol.`;
    return names.suggesting(error('bad-rule', name, message), name, bound);
  });
}

export function formErrors(rule: RuleItem, names: Names, mustBeLinear: boolean): Diagnostic[] {
  const variables = names.variablesIn(rule.left);
  const head = variables.find((name) => name === headOf(rule.left));
  const applied = appliedVariables(rule, names);
  // An applied variable is most likely a symbol that was not declared, so its other uses are no further mistake.
  const misused = new Set(applied.map(({ start, end }) => names.item.text.slice(start, end)));
  const ordinary = variables.filter(({ text }) => text !== head?.text && !misused.has(text));
  return [
    ...(head ? [variableAtHead(head, rule, names)] : []),
    ...applied,
    ...(mustBeLinear ? repeatedVariables(ordinary) : []),
    ...newVariables(rule, variables, names),
  ];
}
