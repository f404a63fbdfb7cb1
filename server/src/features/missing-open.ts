/** The quick fix for a name that a file beside this one defines, such as a course's prelude. */
import { isError } from '../core/diagnostic';
import { applyEdits, overlaps, type Span, type TextEdit } from '../core/span';
import type { Work } from '../core/work';
import { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { whenReady } from '../document/surroundings';
import { folderOf, moduleNameOf } from '../project/paths';
import { pathOf, projectOf, type Project } from '../project/project';
import { sourcesIn, textAt } from '../project/search';
import type { QuickFix } from './actions';
import { diagnostics } from './diagnostics';
import { mentions } from './search';

/** Editors ask for fixes at every move of the cursor, so a folder of unrelated programs is not searched through. */
const mostSiblings = 50;
const mostTrials = 3;

/** Each has been tried, and leaves the file with fewer errors. */
export function* missingOpens(document: Document, range: Span): Work<QuickFix[]> {
  const project = projectOf(document);
  const slot = document.slotAt(range.start);
  if (!project || !document.system.interfaceOf || !slot.checked?.diagnostics.some(({ code }) => code === 'unbound'))
    return [];
  const diagnostic = diagnostics(document).find((one) => one.code === 'unbound' && overlaps(one, range));
  if (!diagnostic || document.text[diagnostic.start - 1] === '.') return [];
  const path = pathOf(document);
  const fixes: QuickFix[] = [];
  for (const module of yield* modulesWith(project, path, document.text.slice(diagnostic.start, diagnostic.end))) {
    const edits = [opening(document, module)];
    const after = project.snapshot({ isReadOnce: true }).open(path, applyEdits(document.text, edits));
    yield* after.check();
    if (errorsIn(after) < errorsIn(document)) fixes.push({ title: `Add \`open ${module}\``, edits, diagnostic });
  }
  return fixes;
}

/** Those that define the name at their top level, or the dune library that wraps a module of that name. */
function* modulesWith(project: Project, user: string, name: string): Work<string[]> {
  const wrapper = yield* whenReady(() => project.finder.wrapperAround(user, name));
  if (wrapper) return [wrapper];
  const { paths } = yield* sourcesIn(project, folderOf(user));
  const usable = yield* whenReady(() => project.finder.names(user));
  const isMentioned = mentions(name);
  const defines = ({ home, checked }: Slot): boolean =>
    !home.parent && [...checked!.exports.keys()].some((key) => key.split(' ').at(-1) === name);
  const found = new Set<string>();
  for (const path of paths.length > mostSiblings ? [] : paths) {
    if (found.size === mostTrials) break;
    if (!usable.includes(moduleNameOf(path)) || !isMentioned(yield* textAt(project, path))) continue;
    const sibling = yield* project.load(path);
    if (!(sibling instanceof Document)) continue;
    yield* sibling.check();
    if (sibling.slots.some(defines)) found.add(moduleNameOf(path));
  }
  return [...found];
}

/** At the top, but below a `#system` line. An expression may follow, and needs a `;;` before it. */
function opening({ slots, text }: Document, module: string): TextEdit {
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const line = `open ${module}${text.includes(';;') ? ';;' : ''}`;
  if (slots[0].system.name !== 'directive') return { start: 0, end: 0, text: line + lineEnd };
  return { start: slots[0].end, end: slots[0].end, text: lineEnd + line };
}

const errorsIn = ({ slots }: Document): number =>
  slots.flatMap(({ item, checked }) => [...item.errors, ...checked!.diagnostics]).filter(isError).length;
