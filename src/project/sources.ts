import { readSource } from '../source/decode.ts';

interface Change {
  before: Sources;
  files: string[];
}

/** The texts of a project's files. Each is read from the disk once, unless a text was given in its place. */
export class Sources {
  private readonly texts: Map<string, string | Error>;
  /** Set where these are other sources with some texts changed. */
  readonly change: Change | undefined;

  constructor(given: Iterable<[file: string, text: string | Error]> = [], change?: Change) {
    this.texts = new Map(given);
    this.change = change;
  }

  with(texts: Map<string, string>): Sources {
    return new Sources([...this.texts, ...texts], { before: this, files: [...texts.keys()] });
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
