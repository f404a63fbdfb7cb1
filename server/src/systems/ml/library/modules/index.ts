import type { LibraryModule } from '../module';
import { arrayModule } from './array';
import { boolModule } from './bool';
import { bufferModule } from './buffer';
import { charModule } from './char';
import { eitherModule } from './either';
import { floatModule } from './float';
import { formatModule } from './format';
import { funModule } from './fun';
import { hashtblModule } from './hashtbl';
import { intModule } from './int';
import { listModule } from './list';
import { optionModule } from './option';
import { printexcModule } from './printexc';
import { printfModule } from './printf';
import { queueModule } from './queue';
import { randomModule } from './random';
import { randomStateModule } from './random-state';
import { resultModule } from './result';
import { stackModule } from './stack';
import { stdlibModule } from './stdlib';
import { stringModule } from './string';
import { sysModule } from './sys';

export const modules: readonly LibraryModule[] = [
  stdlibModule,
  listModule,
  stringModule,
  charModule,
  arrayModule,
  optionModule,
  resultModule,
  eitherModule,
  funModule,
  boolModule,
  intModule,
  floatModule,
  hashtblModule,
  bufferModule,
  queueModule,
  stackModule,
  randomModule,
  randomStateModule,
  printfModule,
  formatModule,
  printexcModule,
  sysModule,
];
