/** What hover shows for each node and name of an item. */
import type { Target, Typed } from '../../../core/facts';
import type { Span } from '../../../core/span';
import { isFromLibrary } from '../../../core/symbol';
import { standalone } from '../../../language/syntax/tokens';
import type { Name, Path } from '../../../language/syntax/tree';
import { pathText } from '../../../language/syntax/walk';
import type { Declaration } from '../../../language/types/declaration';
import { printDeclaration, printType, TypeNames } from '../../../language/types/print';
import { arrows, tuple, type Type } from '../../../language/types/type';
import { visit } from '../../../language/types/walk';
import type { Analysis } from '../analysis/analysis';
import { printTypeOfConstructor, typeOfConstructor } from './fit';
import { notesOnHole } from './hole-fits';
import type { Meaning } from '../names/meaning';
import { closedModule, describeModule, mostMembersShown } from './modules';
import type { Occurrences } from './occurrences';
import { Vicinity } from './vicinity';

const labelOf = ({ name, module }: Path): string => (module ? `${pathText(module)}.` : '') + standalone(name);

export function hoversOf(analysis: Analysis, occurrences: Occurrences): Typed[] {
  const { recording, naming } = analysis;
  const { phrase } = analysis.item.syntax;
  const opened = phrase.kind === 'module-start' ? phrase.name : undefined;
  const hovers: Typed[] = [];
  const declaredIn = (type: Type): Target[] => {
    const declarations = new Set<Declaration>();
    visit(type, ({ declaration }) => (declaration && declarations.add(declaration), declarations.size < 10));
    const own = [...declarations].filter(({ symbol }) => !isFromLibrary(symbol));
    return (own.length > 0 ? own : [...declarations]).map((declaration) => occurrences.targetOf(declaration.symbol));
  };
  // Each member of a signature has its own variables, so they keep the letters that it gives them.
  const print = (type: Type, at: Span): string =>
    new Vicinity(analysis, at.start).block?.kind === 'signature' ? naming.printForeign(type) : naming.print(type, at);
  const add = (span: Span, type: Type, label?: string, general?: () => string): void => {
    const { start, end } = span;
    if (start < end)
      hovers.push({
        start,
        end,
        label,
        general,
        type: () => print(type, span),
        typeTargets: () => declaredIn(type),
      });
  };
  const addText = ({ start, end }: Span, text: () => string): void => void hovers.push({ start, end, type: text });

  function generalType(name: Name, meaning: Meaning | undefined): (() => string) | undefined {
    if (meaning?.kind === 'local') return () => naming.print(meaning.local.type, name);
    return meaning?.kind === 'value' ? () => naming.printForeign(meaning.value.type) : undefined;
  }

  /** In the declaration of a constructor or a field there is only the general type. */
  function addMember(name: Path, general: Type, print: () => string, instance: Type | undefined): void {
    const label = /^\p{L}/u.test(name.name) ? labelOf(name) : undefined;
    if (instance) add(name, instance, label, print);
    else hovers.push({ start: name.start, end: name.end, label, type: print, typeTargets: () => declaredIn(general) });
  }

  // Among spans of one length the first wins, so names come before the nodes that they are.
  for (const [name, { local }] of recording.locals) add(name, local.type, standalone(name.name));
  for (const [node, type] of recording.types) {
    if ('kind' in node && node.kind === 'variable')
      add(node, type, labelOf(node.path), generalType(node.path, recording.meanings.get(node.path)));
  }
  for (const [name, meaning] of recording.meanings) {
    if (meaning.kind === 'constructor') {
      const { variant } = meaning;
      const general = (): string => printTypeOfConstructor(variant, naming.surroundings);
      addMember(name, typeOfConstructor(variant), general, variant.inline ? undefined : recording.instances.get(name));
    } else if (meaning.kind === 'field') {
      const { type, owner } = meaning.field;
      const general = (): string => printType(type, { ...naming.surroundings, names: new TypeNames(owner.parameters) });
      addMember(name, type, general, recording.instances.get(name));
    } else if (meaning.kind === 'type')
      addText(name, () => `type ${printDeclaration(meaning.declaration, mostMembersShown, naming.surroundings)}`);
    else if (meaning.kind === 'module' || meaning.kind === 'module-type')
      addText(name, () => describeModule(analysis, (name === opened && closedModule(analysis)) || meaning.member));
    else if (meaning.kind === 'value' && analysis.inference.checker.symbols.has(name))
      add(name, meaning.value.type, standalone(name.name));
  }
  for (const [node, type] of recording.types) {
    if (!('kind' in node) || node.kind === 'variable') continue;
    add(node, type);
    if (node.kind === 'hole') hovers.push({ ...hovers.pop()!, label: '_', notes: () => notesOnHole(analysis, node) });
    if (node.kind === 'labelled' && !node.punned) add(node.label, type, node.label.name);
    if (node.kind === 'cons') {
      const element = recording.types.get(node.head)!;
      add(node.operator, arrows([tuple([element, type])], type), '( :: )');
    }
  }
  for (const [node, type] of recording.patterns) {
    add(node, type, node.kind === 'bind' ? standalone(node.name.name) : undefined);
    if (node.kind === 'labelled' && !node.punned) add(node.label, type, node.label.name);
  }
  for (const exported of phrase.kind === 'module-end' ? analysis.inference.exports.values() : [])
    if (exported.kind === 'module') addText(phrase, () => describeModule(analysis, exported));
  for (const [node, type] of recording.annotations) {
    add(node, type);
    const parameter = node.kind === 'arrow' && recording.annotations.get(node.parameter);
    if (parameter && node.label) add(node.label, parameter, node.label.name);
  }
  for (const [name, meaning] of recording.meanings)
    if (meaning.kind === 'type-variable') addText(name, () => `'${name.name}`);
  return hovers;
}
