/** The texts that the server links to: the library's interfaces, and the explanation of each diagnostic's code. */
import { codes, type Code } from '../core/diagnostic';
import { explanationOf } from '../features/explanations';
import { systems } from '../systems/registry';
import { libraryScheme } from './protocol';
import type { Workspace } from './workspace';

const example = (source: string): string => `\`\`\`weft\n${source.replace(/\(\*! .* \*\)/, '(* <- here *)')}\n\`\`\``;

const explanationPage = (code: Code): string => `# ${code}\n\n${explanationOf(code, example)}\n`;

/** Most editors can only open real files. The others ask for the text with `weft/libraryPage`. */
export const pageUri = ({ host, fetchesPages }: Workspace, name: string, text: () => string): string =>
  host.publish && !fetchesPages ? host.publish(name, text()) : `${libraryScheme}:/${name}`;

export const explanationUri = (workspace: Workspace, code: Code): string =>
  pageUri(workspace, `${code}.md`, () => explanationPage(code));

export function pageAt(uri: string): string | undefined {
  const code = codes.find((known) => uri.endsWith(`/${known}.md`));
  if (code) return explanationPage(code);
  const module = /([\w.]+)\.mli$/.exec(uri)?.[1];
  return module && systems[0].library?.(module)?.text;
}
