import { parseError } from '../source.js';
import type { ParseError, Source } from '../source.js';

/** Loose about strings and numbers, which `JSON.parse` then judges one at a time. */
const TOKEN = /[ \t\r\n]*("[^"\\\n]*(?:\\.[^"\\\n]*){0,4096}"|[\w.+-]+|[^]?)/y;

function isScalar(token: string): boolean {
  try {
    JSON.parse(token);
    return true;
  } catch {
    return false;
  }
}

/** Locates the fault in text that `JSON.parse` refused, since engines do not all say where it is. */
export function syntaxError(source: Source): ParseError {
  const closers: string[] = [];
  let wanted = 'a value';
  let justOpened = false;
  for (let end = 0; ;) {
    TOKEN.lastIndex = end;
    const token = TOKEN.exec(source.text)?.[1] ?? '';
    end = token === '' ? end : TOKEN.lastIndex;
    const closer = closers.at(-1);
    const afterValue = (): string => (closers.length > 0 ? `',' or '${closers.at(-1)}'` : 'nothing more');
    const mayClose = justOpened || wanted === afterValue();
    justOpened = wanted === 'a value' && (token === '[' || token === '{');
    if (justOpened) {
      closers.push(token === '[' ? ']' : '}');
      if (token === '{') wanted = 'a key in double quotes';
    } else if (mayClose && token === closer) {
      closers.pop();
      wanted = afterValue();
    } else if (token === ',' && closer && wanted === afterValue())
      wanted = closer === ']' ? 'a value' : 'a key in double quotes';
    else if (token === ':' && wanted === "':'") wanted = 'a value';
    else if (wanted === 'a key in double quotes' && token.startsWith('"') && isScalar(token)) wanted = "':'";
    else if (wanted === 'a value' && isScalar(token)) wanted = afterValue();
    else {
      const cause = `invalid JSON: expected ${wanted}${token === '' ? ', but the file ends here' : ''}`;
      return parseError({ source, start: end - token.length, end }, cause);
    }
  }
}
