import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, type Place } from './errors.js';
import { readInputFile } from './files.js';
import { BACKSLASH_ADVICE, decodeText, MAX_STRING_BYTES, placeIn } from './text.js';

export const MAX_JSON_DEPTH = 256;
/** A value takes 2 bytes of a file, and as much as 60 of JavaScript's heap. */
export const MAX_JSON_VALUES = 2 ** 24;

const SYNTAX_ERRORS: Record<string, string> = {
  InvalidSymbol: 'this is not JSON; names and strings need double quotes',
  InvalidNumberFormat: 'this is not a number as JSON writes them',
  UnexpectedEndOfNumber: 'this is not a number as JSON writes them',
  PropertyNameExpected: 'expected a name in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma before this',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'there is more after the closing bracket',
  InvalidCommentToken: 'this kind of file cannot hold comments',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this string is never closed',
  InvalidEscapeCharacter: BACKSLASH_ADVICE,
  InvalidUnicode: BACKSLASH_ADVICE,
  InvalidCharacter: 'a string cannot hold a tab or another control character',
};

/** Where the string or comment that starts at `start` ends. */
function endOfQuoted(text: string, start: number): number {
  const after = (found: number, length: number): number => (found < 0 ? text.length : found + length - 1);
  if (text.startsWith('/*', start)) return after(text.indexOf('*/', start + 2), 2);
  if (text.startsWith('//', start)) {
    let at = start;
    while (at < text.length && text[at] !== '\n' && text[at] !== '\r') at++;
    return at;
  }
  if (text[start] === '/') return start;
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let first = at;
    while (text[first - 1] === '\\') first--;
    if ((at - first) % 2 === 0) return at;
  }
  return text.length;
}

/** Refuses JSON whose parsing would overflow the stack or the heap, without parsing it. */
export function checkJsonSize(text: string, file: string, maxValues = MAX_JSON_VALUES): void {
  for (let at = 0, depth = 0, values = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"' || character === '/') at = endOfQuoted(text, at);
    else if (character === ']' || character === '}') depth = Math.max(depth - 1, 0);
    else if (character === ',' || character === '[' || character === '{') {
      if (character !== ',' && ++depth > MAX_JSON_DEPTH)
        throw new InputError(`nested more than ${MAX_JSON_DEPTH} levels deep`, placeIn(text, at, file));
      if (++values > maxValues) throw new InputError(`it holds too many values: the limit is ${maxValues}`, { file });
    }
  }
}

/** The text of a JSON file that is within the limits, however it was encoded. Its syntax has not been checked. */
export async function readJsonText(file: string): Promise<string> {
  const text = decodeText(await readInputFile(file, MAX_STRING_BYTES));
  checkJsonSize(text, file);
  return text;
}

/** The cause of a syntax error, where the parser's own would puzzle: much of what word processors change is hard to see. */
function plainerCause(text: string, offset: number, length: number): string | undefined {
  const [before, token] = [text.slice(Math.max(offset - 2, 0), offset), text.slice(offset, offset + length)];
  if (/^\d,$/.test(before) && /^\d/.test(token)) return 'this number has a decimal comma; write a point, as in 1.5';
  if (/^-?(nan|inf)/i.test(token)) return 'JSON has only finite numbers';
  if (/^[\]}]/.test(token) && /,$/.test(text.slice(0, offset).trimEnd()))
    return 'the comma before this is one too many';
  if (/^[-+.]/.test(token)) return 'this is not a number as JSON writes them, such as 0.5 or -2';
  if (/^["/]/.test(token)) return undefined;
  if (/^[“”„‘’]/.test(token)) return 'these quotes are curly; write straight ones';
  if (token.startsWith('−')) return 'this is a typographic minus; write a hyphen';
  const unseen = /[\p{Z}\p{C}]/u.exec(token)?.[0].codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  return unseen && `there is an invisible character here, U+${unseen}; delete it, or type a plain space`;
}

/** Throws the first mistake in JSON text. `isLoose` allows comments and trailing commas. A name may be given only once. */
export function checkJsonSyntax(text: string, file: string, isLoose: boolean): void {
  const placeOf = (offset: number): Place => placeIn(text, offset, file);
  const names: Set<string>[] = [];
  visit(
    text,
    {
      onObjectBegin: () => void names.push(new Set()),
      onObjectEnd: () => names.pop(),
      onObjectProperty: (name, offset) => {
        if (names[names.length - 1].has(name)) throw new InputError(`"${name}" is given twice`, placeOf(offset));
        names[names.length - 1].add(name);
      },
      onError: (error, offset, length) => {
        const code = printParseErrorCode(error);
        const isCutOff = offset + length >= text.trimEnd().length && names.length > 0 && !/[}\]]$/.test(text.trimEnd());
        const cause = plainerCause(text, offset, length) ?? SYNTAX_ERRORS[code] ?? code;
        throw new InputError(isCutOff ? 'the file is cut off: its JSON ends here' : cause, placeOf(offset));
      },
    },
    { allowTrailingComma: isLoose, disallowComments: !isLoose },
  );
}
