import { runToEnd } from '../../server/src/core/work';
import { applyEdits } from '../../server/src/core/span';
import { diagnostics } from '../../server/src/features/diagnostics';
import { format } from '../../server/src/features/format';
import { errorsOf, open, symbolsOf } from '../support/documents';
import { checkMarked } from '../support/marked';

export const header = '#system fomega\n';

export const file = (text: string) => header + text;

export const marked = (text: string) => checkMarked(file(text));

export const errors = (text: string) => errorsOf(file(text));

export const messages = (text: string) => diagnostics(open(file(text))).map(({ message }) => message);

export const details = (text: string) => symbolsOf(open(file(text))).map(({ detail }) => detail);

export const formatted = (text: string, width = 80) =>
  applyEdits(file(text), runToEnd(format(open(file(text)), { width, indent: 2 }))).slice(header.length);
