/** A rename is tried on a copy, and refused unless every name still means what it did. */
import { isError, type Code, type Diagnostic } from '../core/diagnostic';
import type { Namespace, Occurrence, Use } from '../core/facts';
import { Lines } from '../core/lines';
import { applyEdits, encloses, type Span } from '../core/span';
import { quote } from '../core/text';
import type { Work } from '../core/work';
import { Document, type Site } from '../document/document';
import type { Slot } from '../document/slot';
import { nameOf } from '../project/paths';
import { pathOf, projectOf } from '../project/project';
import { meaningOf, namesIn, type Bound } from './navigation';
import type { FileEdit } from './places';
import { changedSlots, Previewer } from './preview';
import { mentions, sitesOf, type Search } from './search';

/** The codes of errors after which the names in an item may not all have been looked up. */
const unreadCodes: readonly Code[] = ['syntax', 'unsupported', 'too-large', 'internal'];

export class RenameCheck {
  private readonly oldName: string;
  private readonly namespaces: ReadonlySet<Namespace>;

  constructor(
    private readonly document: Document,
    private readonly bounds: readonly Bound[],
    private readonly newName: string,
    private readonly search: Search,
  ) {
    this.oldName = bounds[0].binder.name;
    this.namespaces = new Set(bounds.map(({ binder }) => binder.namespace));
  }

  /** A sentence that says why the edits must not be made, if there is a reason. */
  *objectionTo(edits: readonly FileEdit[]): Work<string | undefined> {
    const unread = yield* this.unresolvedMention();
    if (unread) return `Weft cannot tell what the \`${this.oldName}\` ${unread} means. Mend the error there first.`;
    for (const [before, after] of yield* this.preview(edits)) {
      const objection =
        this.brokenBy(before, after) ?? (yield* this.capturedBy(before, after)) ?? this.lostLabel(before, after);
      if (objection) return objection;
    }
    return undefined;
  }

  /** Where the name stands in text that Weft could not read or resolve, so that it may be a use. */
  private *unresolvedMention(): Work<string | undefined> {
    const isMentioned = mentions(this.oldName);
    for (const site of this.search.sites) {
      const { document, slot } = site;
      const isAbove = (bound: Bound): boolean => bound.document === document && slot.index < bound.slot.index;
      if (!isMentioned(slot.item.text) || this.bounds.every(isAbove)) continue;
      const doubtful = this.unresolvedUse(site) ?? this.unreadWord(site);
      if (doubtful) return this.lineOf(site, doubtful);
      yield;
    }
    return undefined;
  }

  /** A use that is plainly unbound has an error of its own; one whose module is unknown has not. */
  private unresolvedUse(site: Site): Use | undefined {
    const { document, slot } = site;
    const { namespace, symbol } = this.bounds[0].binder;
    const errors = diagnosticsIn(slot).filter(isError);
    const uses = usesIn(site, namespace).filter(({ name }) => name === this.oldName);
    if (namespace === 'label') return errors[0] && uses.find(({ target }) => !meaningOf(document, slot, target));
    // No path in a file leads to one of its own top-level names.
    const isOutOfReach = (bound: Bound): boolean =>
      bound.document === document && bound.binder.symbol?.path.length === 0;
    if (!symbol || this.bounds.every(isOutOfReach)) return undefined;
    return uses.find((use) => !use.target && !errors.some((one) => one.code === 'unbound' && encloses(one, use)));
  }

  private unreadWord({ document, slot }: Site): Span | undefined {
    const { item, system } = slot;
    if (!diagnosticsIn(slot).some((one) => isError(one) && unreadCodes.includes(one.code))) return undefined;
    const { binders, uses, labels } = document.factsOf(slot);
    const known: Occurrence[] = [binders, uses, labels?.binders ?? [], labels?.uses ?? []].flat();
    const own = known.filter(({ name }) => name === this.oldName);
    const isUnread = (token: Span): boolean =>
      item.text.slice(token.start, token.end) === this.oldName && !own.some((name) => encloses(name, token));
    return system.tokens(item).find(isUnread);
  }

  /** Each document that the edits may affect, and what it would become. */
  private *preview(edits: readonly FileEdit[]): Work<[Document, Document][]> {
    const { document, search } = this;
    if (search.documents.length === 1 && edits.every(({ file }) => !file)) {
      return [[document, yield* new Previewer(document).after(edits)]];
    }
    const project = projectOf(document)!.snapshot({ isReadOnce: true });
    for (const { path, text, edits: own } of byFile(document, edits)) project.open(path, applyEdits(text, own));
    const pairs: [Document, Document][] = [];
    for (const before of search.documents) {
      if (!sitesOf(before).some(({ slot }) => search.isMentioned(slot.item.text))) continue;
      const after = yield* project.load(pathOf(before));
      if (!(after instanceof Document)) continue;
      yield* after.check();
      pairs.push([before, after]);
    }
    return pairs;
  }

  /** A clash with another name of the same pattern or type, or an operator that now groups differently. */
  private brokenBy(before: Document, after: Document): string | undefined {
    const { newName } = this;
    const [old, fresh] = [changedSlots(before, after), changedSlots(after, before)];
    const errorsIn = (slots: readonly Slot[], code: Code): number =>
      slots.flatMap(diagnosticsIn).filter((one) => isError(one) && one.code === code).length;
    const adds = (code: Code): boolean => errorsIn(fresh, code) > errorsIn(old, code);
    if (adds('duplicate')) return `\`${newName}\` is already taken there.`;
    const regrouped = `\`${newName}\` would change how the program is read.`;
    if (writtenIn(before).length !== writtenIn(after).length || adds('syntax')) return regrouped;
    if (adds('signature')) return `With \`${newName}\`, a structure would no longer match its signature.`;
    if (!isOperator(this.oldName) && !isOperator(newName)) return undefined;

    const shape = (document: Document, index: number): string => {
      const { nodes } = document.factsOf(document.slots[index]);
      return nodes
        .map((node, at) => (at > 0 && node.start < nodes[at - 1].end && node.end > nodes[at - 1].start ? '(' : '.'))
        .join('');
    };
    return fresh.some(({ index, endsFile }) => !endsFile && shape(before, index) !== shape(after, index))
      ? `${regrouped} It has another precedence.`
      : undefined;
  }

  /** Every use must lead to the binder that it led to before. */
  private *capturedBy(before: Document, after: Document): Work<string | undefined> {
    const twins = sitesOf(after, writtenIn(after));
    for (const [position, site] of sitesOf(before, writtenIn(before)).entries()) {
      const twin = twins.at(position);
      if (!twin || twin.slot.checked === site.slot.checked || !this.search.isMentioned(twin.slot.item.text)) continue;
      for (const namespace of this.namespaces) {
        const objection = this.capturedIn(site, twin, namespace);
        if (objection) return objection;
      }
      yield;
    }
    return undefined;
  }

  private capturedIn(site: Site, twin: Site, namespace: Namespace): string | undefined {
    const { oldName, newName } = this;
    const [uses, newUses] = [usesIn(site, namespace), usesIn(twin, namespace)];
    if (uses.length !== newUses.length) {
      const isLabel = namespace === 'label';
      return isLabel
        ? `The function already has a label \`~${newName}\`.`
        : `Renaming to \`${newName}\` would capture another \`${newName}\`.`;
    }
    for (const [index, use] of newUses.entries()) {
      if (use.name !== newName && use.name !== oldName) continue;
      if (binderNumber(site, uses[index]) === binderNumber(twin, use)) continue;
      const line = this.lineOf(site, uses[index]);
      if (uses[index].name === newName) return `Renaming to \`${newName}\` would capture the \`${newName}\` ${line}.`;
      if (use.name === newName) return `The \`${oldName}\` ${line} would be captured by another \`${newName}\`.`;
      return `The \`${oldName}\` ${line} would come to mean something else.`;
    }
    return undefined;
  }

  /** A function that is passed as a value takes its labels along, to places that do not name it. */
  private lostLabel(before: Document, after: Document): string | undefined {
    if (!this.namespaces.has('label')) return undefined;
    const faultsIn = (slot: Slot): Diagnostic[] =>
      diagnosticsIn(slot).filter((one) => isError(one) || one.code === 'label');
    const slot = writtenIn(after).find((one) => faultsIn(one).length > faultsIn(before.slots[one.index]).length);
    if (!slot) return undefined;
    const line = this.lineOf({ document: after, slot }, faultsIn(slot)[0]);
    return `The code ${line} needs the label \`~${this.oldName}\` too, and Weft cannot follow it there.`;
  }

  private lineOf({ document, slot }: Site, { start }: Span): string {
    const { line } = new Lines(document.text).positionAt(slot.start + start);
    const path = pathOf(document);
    return `on line ${line}${path === pathOf(this.document) ? '' : ` of ${quote(nameOf(path), 60)}`}`;
  }
}

const isOperator = (name: string): boolean => !/^[\w']/.test(name);

const writtenIn = ({ slots }: Document): Slot[] => slots.filter(({ endsFile }) => !endsFile);

const diagnosticsIn = ({ item, checked }: Slot): Diagnostic[] => [...item.errors, ...checked!.diagnostics];

const usesIn = ({ document, slot }: Site, namespace: Namespace): Use[] =>
  namesIn(document.factsOf(slot), namespace).uses.filter((use) => use.namespace === namespace);

/** Says which binder a use means, in terms that renaming does not change. */
function binderNumber({ document, slot }: Site, use: Use): string {
  const meaning = meaningOf(document, slot, use.target);
  if (!meaning || 'library' in meaning) return meaning ? 'library' : 'unbound';
  const { namespace, start } = meaning.binder;
  const position = namesIn(meaning.document.factsOf(meaning.slot), namespace)
    .binders.filter((binder) => binder.namespace === namespace)
    .findIndex((binder) => binder.start === start);
  return `${meaning.slot.index} ${position} ${pathOf(meaning.document)}`;
}

/** The edits of an answer about `asked`, file by file. */
function byFile(asked: Document, edits: readonly FileEdit[]): { path: string; text: string; edits: FileEdit[] }[] {
  const files = new Map<string, { path: string; text: string; edits: FileEdit[] }>();
  for (const edit of edits) {
    const { path, text } = edit.file ?? { path: pathOf(asked), text: asked.text };
    if (!files.get(path)?.edits.push(edit)) files.set(path, { path, text, edits: [edit] });
  }
  return [...files.values()];
}
