import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { MAX_FILE_MEGABYTES, TOO_LARGE } from './limits.ts';

/** Records how a file was saved, so that its text can be written back byte for byte. */
export interface Encoding {
  /** `latin1` stands for any single-byte code page: it maps each byte to one character and back. */
  name: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
  byteOrderMark: boolean;
}

export interface DecodedText {
  text: string;
  encoding: Encoding;
}

export const PLAIN_UTF8: Encoding = { name: 'utf8', byteOrderMark: false };

export function readText(file: string): DecodedText {
  return decode(readFileSync(file));
}

let sharedBuffer: Buffer | undefined;

/** Returns the text of a source file, or the error that says why it cannot be analysed. */
export function readSource(file: string): string | Error {
  // One buffer serves every file, and a file that fills it is too large.
  sharedBuffer ??= Buffer.allocUnsafeSlow(MAX_FILE_MEGABYTES * 1e6 + 1);
  try {
    const size = readInto(sharedBuffer, file);
    return size === sharedBuffer.length ? new Error(TOO_LARGE) : decode(sharedBuffer.subarray(0, size)).text;
  } catch (error) {
    return error as Error;
  }
}

function readInto(buffer: Buffer, file: string): number {
  const descriptor = openSync(file, 'r');
  try {
    let size = 0;
    for (let read = -1; read !== 0 && size < buffer.length; size += read)
      read = readSync(descriptor, buffer, size, buffer.length - size, null);
    return size;
  } finally {
    closeSync(descriptor);
  }
}

export function decode(bytes: Buffer): DecodedText {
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
