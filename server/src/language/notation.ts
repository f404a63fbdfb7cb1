/** The notation of lecture notes. */

const greek = 'αβγδεζηθικμνξπρϱστυφχψω';
const latin = 'abcdezhqikmnxprrstufvyw';

/** A type variable's name without its quote. `α₁` is called `a1`, as it is printed. */
export const typeVariableName = (written: string): string =>
  written
    .replace(/^'/, '')
    .replace(/[α-ωϱ]/g, (letter) => latin[greek.indexOf(letter)] ?? letter)
    .replace(/[₀-₉]/g, (digit) => String(digit.charCodeAt(0) - 0x2080));
