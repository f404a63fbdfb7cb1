import { keyOf } from '../../../core/facts';
import type { Constructor } from '../../../language/types/declaration';
import type { Type } from '../../../language/types/type';
import { encodeUtf8 } from '../../../language/values/bytes';
import type { Shape } from './compile/meanings';
import {
  constantException,
  firstExceptionTag,
  libraryExceptionName,
  libraryExceptions,
  tagOfLibraryException,
} from './values/exceptions';

const firstOwnTag = firstExceptionTag + libraryExceptions.length;

/** Gives each of a program's exceptions a tag, and finds it again by its tag. */
export class ExceptionTable {
  private readonly tags = new Map<string, number>();
  private readonly declared: Constructor[] = [];

  shapeOf(exception: Constructor): Shape {
    const { module, name, key, args } = exception;
    if (!module && !this.tags.has(key)) this.tags.set(key, firstOwnTag + this.declared.push(exception) - 1);
    const tag = module ? tagOfLibraryException(`${module}.${name}`) : this.tags.get(key)!;
    return args.length === 0 ? { constant: constantException(tag) } : { tag, size: args.length };
  }

  nameOf(tag: number): string {
    return tag < firstOwnTag ? libraryExceptionName(tag) : encodeUtf8(this.declared[tag - firstOwnTag].name);
  }

  argumentsOf(tag: number): readonly Type[] {
    if (tag >= firstOwnTag) return this.declared[tag - firstOwnTag].args;
    const [module, name] = libraryExceptions[tag - firstExceptionTag].split('.');
    const member = libraryMember(module, keyOf('constructor', name));
    return member?.kind === 'constructor' ? member.variant.args : [];
  }
}
