import { readSource } from '../source/decode.ts';

/** The texts of a project's files. Each is read from the disk once, unless a text was given in its place. */
export class Sources {
  private readonly texts: Map<string, string | Error>;

  constructor(given: Iterable<[file: string, text: string | Error]> = []) {
    this.texts = new Map(given);
  }

  with(texts: Map<string, string>): Sources {
    return new Sources([...this.texts, ...texts]);
  }

  /** Returns the text, or the error that says why the file cannot be analysed. */
  read(file: string): string | Error {
    let text = this.texts.get(file);
    if (text === undefined) this.texts.set(file, (text = readSource(file)));
    return text;
  }

  /** A file that cannot be read counts as empty here. The analysis is what reports it. */
  textOf(file: string): string {
    const text = this.read(file);
    return typeof text === 'string' ? text : '';
  }
}
