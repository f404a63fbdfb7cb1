// ESLint rules for the direction of imports in server/src, which docs/architecture.md explains. Imports of types and
// lazy imports count like any other, since a reader has to follow them too.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const root = resolve(import.meta.dirname, '../../server/src');

/** What each layer may import, besides itself. */
const layers = {
  core: [],
  language: ['core'],
  systems: ['core', 'language'],
  document: ['core'],
  project: ['core', 'document'],
  features: ['core', 'document', 'project'],
  grading: ['core', 'document', 'project', 'features'],
  trace: ['core', 'features'],
  lsp: ['core', 'document', 'project', 'features', 'grading', 'trace', 'systems'],
  cli: ['core', 'language', 'document', 'project', 'features', 'grading', 'trace', 'systems', 'lsp'],
};

/** A file as the names of the folders down to it, and its own. */
const stepsTo = (file) => relative(root, file).split(sep);

const isSource = (path) => path.startsWith(root + sep) && existsSync(path) && statSync(path).isFile();

/** The files of server/src that a text imports, each with the offset of the import. */
function importsIn(file, text) {
  return ts.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName, pos }) => {
    const path = resolve(dirname(file), fileName);
    const target = fileName.startsWith('.') && [`${path}.ts`, join(path, 'index.ts')].find(isSource);
    return target ? [{ target: stepsTo(target), offset: pos }] : [];
  });
}

export function layerFault(from, to) {
  if (from.length === 1) return undefined;
  if (from[0] !== to[0]) {
    if (!Object.hasOwn(layers, from[0])) return `${from[0]}/ is not one of the layers in scripts/lint/structure.mjs.`;
    return layers[from[0]].includes(to[0]) ? undefined : `${from[0]}/ may not import ${to[0]}.`;
  }
  // The files that stand directly in systems/ are above the systems.
  const isInSystem = from[0] === 'systems' && from.length > 2;
  return isInSystem && from[1] !== to[1] ? `The system ${from[1]} may not import ${to[1]}.` : undefined;
}

/** An import is an arrow between two entries, files or folders, of the smallest folder that holds both of its ends. */
function arrowOf(from, to) {
  const depth = from.findIndex((step, index) => step !== to[index]) + 1;
  return [from, to].map((steps) => steps.slice(0, depth).join('/'));
}

const isFolder = (entry) => !entry.endsWith('.ts');

export function graphOf(imports) {
  const graph = new Map();
  for (const [tail, head] of imports.map(([from, to]) => arrowOf(from, to)))
    graph.set(tail, (graph.get(tail) ?? new Set()).add(head));
  return graph;
}

/** The shortest circle that starts with this import and has a folder in it. The files of one folder may form circles. */
export function circleThrough(graph, from, to) {
  const [tail, head] = arrowOf(from, to);
  const paths = [[tail, head]];
  const seen = new Set();
  for (const path of paths) {
    const last = path.at(-1);
    const hasFolder = path.some(isFolder);
    if (last === tail && hasFolder) return path;
    if (last === tail || seen.has(`${last} ${hasFolder}`)) continue;
    seen.add(`${last} ${hasFolder}`);
    for (const next of graph.get(last) ?? []) if (next === tail || !path.includes(next)) paths.push([...path, next]);
  }
  return undefined;
}

let known;

/** Read again now and then, since an editor keeps the linter running. */
function currentGraph() {
  if (!known || Date.now() - known.at > 30_000) {
    const files = readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.ts'));
    const imports = files.flatMap((name) => {
      const file = join(root, name);
      return importsIn(file, readFileSync(file, 'utf8')).map(({ target }) => [stepsTo(file), target]);
    });
    known = { graph: graphOf(imports), at: Date.now() };
  }
  return known.graph;
}

const ruleOnImports = (faultOf) => ({
  create: (context) => ({
    Program() {
      for (const { target, offset } of importsIn(context.filename, context.sourceCode.text)) {
        const message = faultOf(stepsTo(context.filename), target);
        if (message) context.report({ loc: context.sourceCode.getLocFromIndex(offset), message });
      }
    },
  }),
});

export const structure = {
  rules: {
    layers: ruleOnImports(layerFault),
    'no-folder-circle': ruleOnImports((from, to) => {
      const circle = circleThrough(currentGraph(), from, to);
      return circle && `This import is part of a circle: ${circle.join(' → ')}.`;
    }),
  },
};
