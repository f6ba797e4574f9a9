import { InputError } from '../support/errors.js';

const [LINE_FEED, RETURN, SPACE, HASH, PLUS, MINUS, DOT, SLASH, ZERO, BACKSLASH] = Array.from(
  '\n\r #+-./0\\',
  (character) => character.charCodeAt(0),
);
const NO_BREAK_SPACE = 0xa0;
const BYTE_ORDER_MARK = 0xfeff;

/** A double holds any 15 digits, and these powers, exactly; so their quotient is correctly rounded. */
const POWERS_OF_TEN: number[] = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Of a statement that holds names, since each becomes a string of its own. */
export const MAX_NAMES_LENGTH = 2 ** 16;

/** Whether a word is a decimal number that a 32-bit float can hold. */
export function isDecimal(word: string): boolean {
  return DECIMAL.test(word) && Number.isFinite(Math.fround(Number(word)));
}

/** A byte-order mark turns up inside files that were joined end to end. */
function isBlank(code: number): boolean {
  if (code <= SPACE) return code !== LINE_FEED && code !== RETURN;
  return code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK;
}

/** A piece of the file, made safe and short enough for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** Reads the words and numbers of a Wavefront file, which has one statement a line, without splitting it up first. */
export class StatementReader {
  line = 1;
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  fail(reason: string): never {
    throw new InputError(reason, { file: this.file, line: this.line });
  }

  /** Moves past blank lines and comments to the next statement. False at the end of the file. */
  findStatement(): boolean {
    while (!this.hasMore()) {
      while (!this.endsLine(this.at)) this.at++;
      if (this.at >= this.text.length) return false;
      this.passLineEnd();
    }
    return true;
  }

  /** Moves to the statement's next word, which may be on a continued line. False if it has no more. */
  hasMore(): boolean {
    this.skipBlanks();
    return !this.endsLine(this.at) && this.text.charCodeAt(this.at) !== HASH;
  }

  word(): string {
    const start = this.at;
    while (!this.endsWord(this.at)) this.at++;
    return this.text.slice(start, this.at);
  }

  /** The remaining words. A `#` that touches one is part of it, as in the `Material #25` of 3ds Max. */
  names(): string[] {
    const names: string[] = [];
    const start = this.at;
    for (this.skipBlanks(); !this.endsLine(this.at); this.skipBlanks()) {
      const name = this.word();
      if (this.at - start > MAX_NAMES_LENGTH)
        this.fail(`its names are too long: the limit is ${MAX_NAMES_LENGTH} characters`);
      if (/^#+$/.test(name)) break;
      names.push(name);
    }
    while (!this.endsLine(this.at)) this.at++;
    return names;
  }

  /** Moves past what is left of the statement. */
  skipStatement(): void {
    while (this.hasMore()) this.word();
  }

  /** Whether the file ends here, with no line end. */
  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  number(): number {
    const { text } = this;
    let at = this.at;
    const sign = text.charCodeAt(at);
    if (sign === MINUS || sign === PLUS) at++;
    let mantissa = 0;
    let digits = 0;
    let wholeDigits = -1;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) {
        mantissa = 10 * mantissa + (code - ZERO);
        digits++;
      } else if (code === DOT && wholeDigits < 0) wholeDigits = digits;
      else break;
    }
    if (digits === 0 || digits >= POWERS_OF_TEN.length || !this.endsWord(at)) return this.unusualNumber();
    this.at = at;
    return (sign === MINUS ? -mantissa : mantissa) / POWERS_OF_TEN[wholeDigits < 0 ? 0 : digits - wholeDigits];
  }

  /** Reads a corner such as `1`, `1/2`, `1//3` or `1/2/3` into three indices, with NaN for those left out. */
  corner(indices: Float64Array): void {
    const { text } = this;
    let at = this.at;
    let wellFormed = true;
    for (let slot = 0; slot < 3; slot++) {
      if (slot > 0 && text.charCodeAt(at) === SLASH) at++;
      else if (slot > 0) {
        indices[slot] = NaN;
        continue;
      }
      const sign = text.charCodeAt(at);
      const signed = sign === MINUS || sign === PLUS;
      const start = signed ? ++at : at;
      let value = 0;
      for (; at < text.length; at++) {
        const digit = text.charCodeAt(at) - ZERO;
        if (digit < 0 || digit > 9) break;
        value = 10 * value + digit;
      }
      if (at === start && (signed || slot === 0)) wellFormed = false;
      indices[slot] = at === start ? NaN : sign === MINUS ? -value : value;
    }
    if (!wellFormed || !this.endsValue(at)) {
      this.fail(`${quote(this.word())} is not a corner of a face; write whole numbers as v, v/vt, v//vn or v/vt/vn`);
    }
    this.at = at;
  }

  /** Says why a word is not a number. */
  refuseNumber(word: string): never {
    if (/^[+-]?(nan|inf|[\d.]*#)/i.test(word)) this.fail(`${quote(word)} is not a finite number`);
    if (/^[+-]?[\d.]*,\d+(e[+-]?\d+)?$/i.test(word)) {
      this.fail(`${quote(word)} has a decimal comma; save the file with decimal points, as in 1.5`);
    }
    if (word.includes(',')) this.fail(`${quote(word)} is not a number; separate numbers by spaces, not by commas`);
    this.fail(`${quote(word)} is ${DECIMAL.test(word) ? 'too large for a 32-bit float' : 'not a number'}`);
  }

  private unusualNumber(): number {
    const start = this.at;
    while (!this.endsValue(this.at)) this.at++;
    // Old C libraries on Windows print these as 1.#INF and -1.#IND.
    const windowsName = /^#(inf|ind|[qs]nan)/i.exec(this.text.slice(this.at, this.at + 5))?.[0] ?? '';
    const word = this.text.slice(start, this.at) + windowsName;
    return isDecimal(word) ? Number(word) : this.refuseNumber(word);
  }

  private skipBlanks(): void {
    for (;;) {
      while (this.at < this.text.length && isBlank(this.text.charCodeAt(this.at))) this.at++;
      if (!this.continuesLine(this.at)) return;
      while (!this.endsLine(this.at)) this.at++;
      if (this.at < this.text.length) this.passLineEnd();
    }
  }

  private passLineEnd(): void {
    if (this.text.charCodeAt(this.at) === RETURN && this.text.charCodeAt(this.at + 1) === LINE_FEED) this.at++;
    this.at++;
    this.line++;
  }

  private endsLine(at: number): boolean {
    if (at >= this.text.length) return true;
    const code = this.text.charCodeAt(at);
    return code === LINE_FEED || code === RETURN;
  }

  private continuesLine(at: number): boolean {
    if (at >= this.text.length || this.text.charCodeAt(at) !== BACKSLASH) return false;
    // In Shift JIS, GBK and Big5, this byte can be the second half of a character.
    if (this.text.charCodeAt(at - 1) > 0x7f && !isBlank(this.text.charCodeAt(at - 1))) return false;
    let next = at + 1;
    while (isBlank(this.text.charCodeAt(next))) next++;
    return this.endsLine(next);
  }

  private endsWord(at: number): boolean {
    return this.endsLine(at) || isBlank(this.text.charCodeAt(at)) || this.continuesLine(at);
  }

  private endsValue(at: number): boolean {
    return this.endsWord(at) || this.text.charCodeAt(at) === HASH;
  }
}
