/** A name that is unknown because of its first letter, or because it is used as in another language. */
import { keyOf } from '../../../../core/facts';
import { encloses, spanOf } from '../../../../core/span';
import { closestNames } from '../../../../core/spelling';
import { keywords } from '../../../../language/syntax/tokens';
import type { Name, Pattern } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import { sourceOf } from '../../messages/messages';
import type { Unbound } from '../../names/environment';
import { memberAt } from '../../signatures/signature';
import { replace } from '../edits';
import { shapeOf } from '../shapes';
import type { Slip, Subject } from './slip';

const unboundIn = ({ inference }: Subject, wanted: Unbound['namespace']): Unbound[] =>
  inference.checker.problems.flatMap((one) =>
    one.kind === 'unbound' && one.namespace === wanted && !one.module ? [one] : [],
  );

const lowered = (name: string): string => name[0].toLowerCase() + name.slice(1);
const raised = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** `let Pi = 3.14`, `let rec Fib n = …`, `fun N -> N + 1`, and `Total` for `total`. */
export function* capitalName(subject: Subject): Iterable<Slip> {
  const { exprs, item, inference, recording } = subject;
  const { scope } = inference.checker;
  const { phrase } = item.syntax;
  const bindings = [phrase, ...exprs].flatMap((node) => ('bindings' in node ? node.bindings : []));
  const heads = bindings.map(({ pattern }): Pattern => pattern);
  const unknown = unboundIn(subject, 'constructor').map(({ name }) => name);
  for (const text of [...new Set(unknown.map(({ name }) => name))].slice(0, 8)) {
    const all = unknown.filter(({ name }) => name === text).sort((a, b) => a.start - b.start);
    const isUse = (name: Name): boolean => exprs.some((expr) => expr.kind === 'construct' && expr.path === name);
    const [binder, small] = [all.find((name) => !isUse(name)), lowered(text)];
    const isDefined = all.some((name) => heads.some(({ start }) => start === name.start));
    const isVariable = binder
      ? isDefined || (all.some(isUse) && closestNames(text, scope.similarNames('constructor', text)).length === 0)
      : scope.lookup(small) !== undefined || [...recording.locals.keys()].some(({ name }) => name === small);
    if (!isVariable || (keywords as readonly string[]).includes(small)) continue;
    if (!isDefined && scope.definitionBelow(keyOf('constructor', text))) continue;
    yield {
      at: spanOf(binder ?? all[0]),
      code: 'unbound',
      message: binder
        ? `Only constructors and modules start with a capital letter, so \`${text}\` cannot be a name here.`
        : `\`${text}\` is read as a constructor, because of its capital letter. Did you mean \`${small}\`?`,
      fix: { title: `Change \`${text}\` to \`${small}\``, edits: all.map((name) => replace(name, small)) },
    };
  }
}

/** `some 3`, and `list.length`. */
export function* smallName(subject: Subject): Iterable<Slip> {
  const { scope, library } = subject.inference.checker;
  for (const { name } of unboundIn(subject, 'value').slice(0, 8)) {
    const capital = raised(name.name);
    const key = keyOf('module', capital);
    const isModule =
      subject.item.text[name.end] === '.' &&
      Boolean(scope.lookup(key) ?? memberAt(library.module, key) ?? scope.unit(capital));
    const isConstructor =
      ['Some', 'None', 'Ok', 'Error'].includes(capital) || scope.lookup(keyOf('constructor', capital));
    if (capital === name.name || !(isModule || isConstructor)) continue;
    if (scope.similarNames('value', name.name).length > 0 || scope.definitionBelow(name.name)) continue;
    yield {
      at: spanOf(name),
      code: 'unbound',
      message: `\`${name.name}\` is not defined: the ${isModule ? 'module' : 'constructor'} \`${capital}\` starts with a capital letter.`,
      fix: { title: `Change \`${name.name}\` to \`${capital}\``, edits: [replace(name, capital)] },
    };
  }
}

/** `age p` for `p.age`, `l.length` for `List.length l`, and `return x` for `x`. */
export function* foreignCall(subject: Subject): Iterable<Slip> {
  const { exprs, item, inference, recording } = subject;
  const [values, fields] = [unboundIn(subject, 'value'), unboundIn(subject, 'field')];
  if (values.length + fields.length === 0) return;
  const textOf = ({ start, end }: { start: number; end: number }): string => item.text.slice(start, end);
  for (const expr of exprs) {
    if (expr.kind === 'apply' && values.some(({ name }) => encloses(expr.callee, name))) {
      const [name, [first]] = [textOf(expr.callee), expr.args];
      if (name === 'return') {
        yield {
          at: spanOf(expr.callee),
          message: 'There is no `return`: the value of a function is that of its body.',
          fix: { title: 'Remove `return`', edits: [replace({ start: expr.start, end: first.start }, '')] },
        };
      } else if (expr.args.length === 1 && inference.checker.scope.lookup(keyOf('field', name))) {
        const text = `${textOf(ungrouped(first).kind === 'variable' ? ungrouped(first) : first)}.${name}`;
        yield {
          at: spanOf(expr.callee),
          message: `\`${name}\` is a field and not a function: it is read with a dot.`,
          fix: { title: `Change ${sourceOf(expr, subject)} to \`${text}\``, edits: [replace(expr, text)] },
        };
      }
    } else if (expr.kind === 'field' && !expr.value && fields.some(({ name }) => name === expr.path)) {
      const type = recording.types.get(expr.record);
      const module = type && { list: 'List', string: 'String', array: 'Array' }[shapeOf(type) as string];
      if (!module) continue;
      const isArgument = exprs.some((call) => call.kind === 'apply' && call.args.includes(expr));
      const call = `${module}.${expr.path.name} ${textOf(expr.record)}`;
      yield {
        at: spanOf(expr.path),
        message: `Only a record has fields, and ${sourceOf(expr.record, subject)} is none: \`${module}.${expr.path.name}\` is a function.`,
        fix: { title: `Change to \`${call}\``, edits: [replace(expr, isArgument ? `(${call})` : call)] },
      };
    }
  }
}

/** `c.hits <- n`, where the field is not mutable but holds a `ref`. */
export function* arrowOnReference({ exprs, item, recording }: Subject): Iterable<Slip> {
  for (const expr of exprs) {
    if (expr.kind !== 'field' || !expr.value) continue;
    const meaning = recording.meanings.get(expr.path);
    if (meaning?.kind !== 'field' || meaning.field.mutable || shapeOf(meaning.field.type) !== 'ref') continue;
    const start = item.text.indexOf('<-', expr.path.end);
    const at = { start, end: start + '<-'.length };
    yield {
      at,
      message: `The field \`${expr.path.name}\` is not mutable, but it holds a \`ref\`: that is changed with \`:=\`.`,
      fix: { title: 'Change `<-` to `:=`', edits: [replace(at, ':=')] },
    };
  }
}
