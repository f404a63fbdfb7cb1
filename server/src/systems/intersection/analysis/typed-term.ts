import type { Diagnostic } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import type { Term } from '../../../language/lambda/terms/term';
import type { Binding, Expr } from '../../../language/syntax/tree';
import type { Judgement, Typing, Verdict } from '../infer/derivation';
import { diagnose, failureWord, remarksOn } from '../messages/messages';
import { TypePrinter } from '../types/print';
import type { Intersection } from '../types/type';

const keyOf = ({ start, end }: Span): string => `${start}-${end}`;

function grouped(
  judgements: readonly Judgement[],
  placeOf: (one: Judgement) => Span | undefined,
): Map<string, Judgement[]> {
  const groups = new Map<string, Judgement[]>();
  for (const judgement of judgements) {
    const place = placeOf(judgement);
    if (place && !groups.get(keyOf(place))?.push(judgement)) groups.set(keyOf(place), [judgement]);
  }
  return groups;
}

/** One of an item's terms with its verdict, and what the editor asks about it. Nothing is printed until then. */
export class TypedTerm {
  readonly typing: Typing | undefined;
  private madePrinter: TypePrinter | undefined;
  private bySource: Map<string, Judgement[]> | undefined;
  private byBinder: Map<string, Judgement[]> | undefined;

  constructor(
    readonly subject: Expr | Binding,
    readonly term: Term,
    readonly verdict: Verdict,
  ) {
    this.typing = verdict.kind === 'typed' ? verdict : undefined;
  }

  /** Only if there is a typing. */
  get printer(): TypePrinter {
    return (this.madePrinter ??= new TypePrinter(this.typing!));
  }

  /** The typing, `untypable` or `undecided`. */
  summary(): string {
    return this.verdict.kind === 'typed' ? this.printer.whole() : failureWord(this.verdict);
  }

  remarks(): string[] {
    return this.typing ? remarksOn(this.typing) : [];
  }

  errors(text: string): Diagnostic[] {
    return this.verdict.kind === 'typed' ? [] : [diagnose(this.verdict, text)];
  }

  /** A subterm has a judgement for each time that the derivation types it. In System E there may be none. */
  judgementsAt(span: Span): readonly Judgement[] {
    this.bySource ??= grouped(this.typing?.judgements ?? [], ({ term }) => term.shape.source);
    return this.bySource.get(keyOf(span)) ?? [];
  }

  typeAt(span: Span): Intersection {
    return this.judgementsAt(span).map(({ type }) => type);
  }

  /** The whole intersection of the variable that is bound here. */
  typeOfBinder(span: Span): Intersection {
    this.byBinder ??= grouped(this.typing?.judgements ?? [], ({ term: { shape } }) =>
      shape.kind === 'fun' ? shape.binder : undefined,
    );
    return (this.byBinder.get(keyOf(span)) ?? []).flatMap(({ meaning }) => meaning?.conjuncts ?? []);
  }
}
