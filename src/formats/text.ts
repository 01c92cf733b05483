const SAMPLE = 512;

/** Programs are mostly ASCII, so UTF-16 without a byte-order mark shows as a zero in every other byte. */
function wideEncodingOf(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = (parity: number): number => sample.filter((byte, k) => byte === 0 && k % 2 === parity).length;
  const lead = zeros(1) - zeros(0);
  return Math.abs(lead) <= sample.length / 8 ? undefined : lead > 0 ? 'utf-16le' : 'utf-16be';
}

/** The text of a file in UTF-8 or UTF-16, without its byte-order mark. Anything else is read as Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncodingOf(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const markedUtf8 = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new TextDecoder('utf-8', { fatal: !markedUtf8 }).decode(bytes);
  } catch {
    // Streaming, because Node's one-shot decoder loses the curly quotes that Windows keeps in 0x80..0x9f.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** Text that is safe to show on one line of a terminal: each control or invisible character is replaced, one for one. */
export const printable = (text: string): string =>
  text.replace(/\t/g, ' ').replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, '\ufffd');

export const clipped = (text: string, most = 40): string => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
