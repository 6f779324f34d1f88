import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { MAX_FILE_MEGABYTES, TOO_LARGE } from './limits.ts';

/** How a file was saved: enough to write its text back byte for byte. */
export interface Encoding {
  /** `latin1` stands for any single-byte code page: it maps each byte to one character and back. */
  name: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
  byteOrderMark: boolean;
}

export interface SourceText {
  text: string;
  encoding: Encoding;
}

export const PLAIN_UTF8: Encoding = { name: 'utf8', byteOrderMark: false };

export function readText(file: string): SourceText {
  return decode(readFileSync(file));
}

/** The text of a source file, or the error that says why it cannot be analysed. */
export function readSource(file: string): string | Error {
  try {
    return statSync(file).size > MAX_FILE_MEGABYTES * 1e6 ? new Error(TOO_LARGE) : readText(file).text;
  } catch (error) {
    return error as Error;
  }
}

export function decode(bytes: Buffer): SourceText {
  const name = encodingOf(bytes);
  const text = name === 'utf16be' ? Buffer.from(bytes).swap16().toString('utf16le') : bytes.toString(name);
  const byteOrderMark = text.startsWith('\uFEFF');
  return { text: byteOrderMark ? text.slice(1) : text, encoding: { name, byteOrderMark } };
}

export function encode(text: string, { name, byteOrderMark }: Encoding): Buffer {
  const marked = byteOrderMark ? `\uFEFF${text}` : text;
  return name === 'utf16be' ? Buffer.from(marked, 'utf16le').swap16() : Buffer.from(marked, name);
}

function encodingOf(bytes: Buffer): Encoding['name'] {
  if (bytes.length >= 2 && bytes.length % 2 === 0) {
    // Source starts with an ASCII character, so a zero byte gives away UTF-16 that has no mark.
    const [first, second] = bytes;
    if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf16le';
    if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf16be';
  }
  return isUtf8(bytes) ? 'utf8' : 'latin1';
}
