/** A definition and an item that uses it as one expression, `let … in …`, so that one search covers both. */
import type { Diagnostic, Place } from '../../../core/diagnostic';
import { EmptyScope, type Unit } from '../../../core/scope';
import { applyEdits, shift, type Span } from '../../../core/span';
import { sameSymbol } from '../../../core/symbol';
import type { Item } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { ItemSyntax, Path } from '../../../language/syntax/tree';
import { wholePath } from '../../../language/syntax/walk';
import type { MlExport, MlScope } from '../names/exports';
import type { Import } from './above';
import { replace } from './edits';
import { failuresOf, placeOf, reparsed, Trials } from './trials';

/** Longer definitions are not searched. */
const longestJoint = 2500;

const tail = '\nin ()';

/** A definition in another module or file uses names that its user does not see. */
class BothScopes extends EmptyScope<ItemSyntax, MlExport> {
  constructor(
    private readonly user: MlScope,
    private readonly home: MlScope,
  ) {
    super(user.identity);
  }

  override lookup(key: string, part?: string): MlExport | undefined {
    return this.user.lookup(key, part) ?? (key.startsWith('#') ? undefined : this.home.lookup(key, part));
  }

  override unit(name: string, part?: string): Unit<MlExport> | undefined {
    return this.user.unit(name, part);
  }
}

/** The item's text with `M.f` as `f`, and everything where it was. */
function unqualified({ item, base }: Trials, { value }: Import): string {
  const edits = [...base.recording.meanings].flatMap(([name, meaning]) => {
    if (meaning.kind !== 'value' || !sameSymbol(meaning.value.symbol, value.symbol)) return [];
    const { start } = wholePath(name as Path);
    return replace({ start, end: name.start }, ' '.repeat(name.start - start));
  });
  return applyEdits(item.text, edits);
}

export class Joint {
  private constructor(
    readonly trials: Trials,
    readonly earlier: Item<ItemSyntax>,
    readonly isInOneFile: boolean,
    /** Add this to an offset in the second part to get one in the failing item. */
    private readonly offset: number,
  ) {}

  static *of(used: Import, failing: Trials): Work<Joint | undefined> {
    const { item: earlier, scope: home } = used.definition;
    const { item, scope, options, base } = failing;
    const { phrase } = item.syntax;
    if (earlier.errors.length > 0 || earlier.text.length + phrase.end - phrase.start > longestJoint) return undefined;
    yield;
    const head = `${earlier.text}\nin `;
    const own = unqualified(failing, used).slice(phrase.start, phrase.end);
    const joined = reparsed(item, `${head}${own}${phrase.kind === 'definition' ? tail : ' '.repeat(tail.length)}`);
    if (!joined) return undefined;
    const trials = new Trials(joined, new BothScopes(scope, home), options);
    const joint = new Joint(trials, earlier, home.identity.file === scope.identity.file, phrase.start - head.length);
    const failures = failuresOf(trials.base.inference).map(placeOf);
    const hasSameErrors =
      failures.length === base.inference.checker.failures && !failures.some((one) => joint.isEarlier(one));
    return hasSameErrors ? joint : undefined;
  }

  isEarlier({ end }: Span): boolean {
    return end <= this.earlier.text.length;
  }

  /** None for what lies in both parts. */
  locate<Own extends Place>(place: Own): Own[] {
    if (place.item) return [place];
    if (this.isEarlier(place)) return [{ ...place, item: this.earlier }];
    return place.start > this.earlier.text.length && place.end <= this.trials.item.text.length - tail.length
      ? [{ ...place, ...shift(place, this.offset) }]
      : [];
  }

  locateAll(diagnostic: Diagnostic): Diagnostic {
    const { related = [], suspects = [] } = diagnostic;
    return {
      ...diagnostic,
      item: this.earlier,
      related: related.flatMap((place) => this.locate(place)),
      suspects: suspects.flatMap((place) => this.locate(place)),
    };
  }
}
