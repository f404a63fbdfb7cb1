/** Errors that are mended in the declaration of what they use, which is in another item. */
import type { Diagnostic, Fix, Related } from '../../../core/diagnostic';
import { sameSpan, spanOf } from '../../../core/span';
import type { Expr } from '../../../language/syntax/tree';
import type { Analysis } from '../analysis/analysis';
import { placeOfSymbol } from '../messages/signatures';
import { insert } from './edits';

interface Addition {
  readonly related: Related;
  readonly fix: Fix;
}

/** `r.f <- x`, where `f` is not mutable. */
function mutableField(expr: Expr, diagnostic: Diagnostic, analysis: Analysis): Addition | undefined {
  if (expr.kind !== 'field' || !expr.value || !sameSpan(expr.path, diagnostic)) return undefined;
  const meaning = analysis.recording.meanings.get(expr.path);
  const place = meaning?.kind === 'field' && !meaning.field.mutable && placeOfSymbol(meaning.field.symbol, analysis);
  if (!place) return undefined;
  const edits = [{ ...insert(place.start, 'mutable '), item: place.item }];
  return {
    related: { ...place, message: `\`${expr.path.name}\` is declared here.` },
    fix: { title: `Declare \`${expr.path.name}\` as \`mutable\``, edits },
  };
}

/** `f ~x:1`, where the definition of `f` has an `x` without its `~`. */
function labelledParameter(
  expr: Expr,
  diagnostic: Diagnostic,
  { recording, inference, item }: Analysis,
): Addition | undefined {
  if (expr.kind !== 'apply' || expr.callee.kind !== 'variable') return undefined;
  const argument = expr.args.find((one) => one.kind === 'labelled' && sameSpan(one.label, diagnostic));
  const meaning = argument && recording.meanings.get(expr.callee.path);
  const owner =
    meaning?.kind === 'value' ? inference.checker.scope.definitionOf(meaning.value.symbol)?.item : undefined;
  if (argument?.kind !== 'labelled' || owner?.syntax.phrase.kind !== 'definition' || owner === item) return undefined;
  const { name } = argument.label;
  const parameter = owner.syntax.phrase.bindings
    .flatMap(({ parameters }) => parameters)
    .find((one) => one.kind === 'bind' && one.name.name === name);
  return (
    parameter && {
      related: { ...spanOf(parameter), item: owner, message: `This \`${name}\` has no \`~\`, so it is no label.` },
      fix: {
        title: `Make the parameter \`${name}\` a label`,
        edits: [{ ...insert(parameter.start, '~'), item: owner }],
      },
    }
  );
}

export function withDeclarationFix(diagnostic: Diagnostic, analysis: Analysis): Diagnostic {
  if (diagnostic.code !== 'bad-record' && diagnostic.code !== 'mismatch') return diagnostic;
  for (const node of analysis.recording.types.keys()) {
    const found =
      'kind' in node && (mutableField(node, diagnostic, analysis) ?? labelledParameter(node, diagnostic, analysis));
    if (!found) continue;
    return { ...diagnostic, related: [found.related], fixes: [found.fix, ...(diagnostic.fixes ?? [])] };
  }
  return diagnostic;
}
