import { isError } from '../core/diagnostic';
import { diagnostics } from '../features/diagnostics';
import { symbolsOf } from '../features/outline';
import { report } from '../features/report';
import type { Project } from '../project/project';
import { exitCodes, parseOptions, type Command } from './command';
import { tuneEngineFor } from './engine';
import { expandFolders } from './folders';
import { displayName, forEachSource, openIn, projectOnDisk } from './open-source';
import { DiagnosticRenderer } from './render-diagnostic';
import type { SourceFile } from './source-file';
import { complain, harmless, painterFor } from './terminal';

const linesAtOnce = 500;

/** Types, results and diagnostics, in the order of the source. */
function printChecked(project: Project, file: SourceFile, withHeading: boolean): number {
  tuneEngineFor(file.text);
  const paint = painterFor(process.stdout);
  const renderer = new DiagnosticRenderer(file, paint);
  const document = openIn(project, file).settle();
  const found = diagnostics(document).filter(({ severity }) => severity !== 'hint');

  const lines = withHeading ? [paint('bold', `(* ${harmless(file.name)} *)`)] : [];
  const flush = (): boolean => process.stdout.write(`${lines.splice(0).join('\n')}\n`);
  let next = 0;
  const printDiagnosticsBefore = (offset: number): void => {
    while (next < found.length && found[next].start < offset) lines.push(renderer.render(found[next++]));
  };
  for (const slot of document.slots) {
    // A module's signature, which its `end` gives, holds its members.
    if (slot.endsFile || (slot.home.parent && !slot.checked!.query)) continue;
    for (const { start, signature } of symbolsOf(document, slot)) {
      printDiagnosticsBefore(start);
      if (signature) lines.push(harmless(signature));
    }
    if (lines.length >= linesAtOnce) flush();
  }
  printDiagnosticsBefore(Infinity);
  if (lines.length > 0) flush();
  return found.some(isError) ? exitCodes.errors : exitCodes.ok;
}

function printJson(project: Project, paths: readonly string[], read: (path: string) => SourceFile): number {
  const files: object[] = [];
  const code = forEachSource(
    paths,
    (file) => {
      const result = report(openIn(project, file), displayName);
      files.push({ file: file.name, ...result });
      return result.ok ? exitCodes.ok : exitCodes.errors;
    },
    (file, unreadable) => files.push({ file, ok: false, unreadable, items: [], diagnostics: [] }),
    read,
  );
  process.stdout.write(`${JSON.stringify(files, undefined, 2)}\n`);
  return code;
}

export const check: Command = {
  help: `Usage: weft check [--json] FILE-OR-FOLDER...

Prints the types, query results, errors and warnings of each file. A FILE of - is standard input.
A folder stands for the .ml, .mli and .weft files in it and below it.
Exits with 0 if there is no error, 1 if there is one, and 2 for a bad call or an unreadable file.

  --json   print a JSON array with one report for each file`,

  run(args) {
    const { values, positionals } = parseOptions(args, { json: { type: 'boolean' } });
    const project = projectOnDisk();
    const { paths, notes, read } = expandFolders(project, positionals);
    const withHeadings = paths.length > 1 || paths[0] !== positionals[0];
    const code = values.json
      ? printJson(project, paths, read)
      : forEachSource(paths, (file) => printChecked(project, file, withHeadings), undefined, read);
    notes.forEach(complain);
    return code;
  },
};
