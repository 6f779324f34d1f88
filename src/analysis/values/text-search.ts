/** Searches the texts of a project's files, which tells where to look without parsing them all. */
import type { Sources } from '../../project/sources.ts';
import { cached } from '../cached.ts';

type Search<Result> = (text: string, file: string) => Result;

/** Its text form stands for it, as a regular expression's does. */
export interface TextTest {
  test(text: string): boolean;
  toString(): string;
}

/** Several times faster than a pattern with alternatives, above all for words that start with a capital. */
export function anyOf(...words: string[]): TextTest {
  return { test: (text) => words.some((word) => text.includes(word)), toString: () => words.join('|') };
}

export class TextSearch {
  private readonly textOf: (file: string) => string;
  private readonly sources: Sources;
  private readonly earlier: TextSearch | undefined;
  /** Each is by a list of files, and has an item for each file in it. A map by file costs as much as a search does. */
  private readonly texts = new Map<string[], string[]>();
  private readonly results = new Map<string, { files: string[]; results: unknown[] }>();
  private readonly placesInEarlier = new Map<string[], Map<string[], number[]>>();

  /** What `earlier` found is kept for the files whose text is the same in it. */
  constructor(textOf: (file: string) => string, sources: Sources, earlier?: TextSearch) {
    this.textOf = textOf;
    this.sources = sources;
    this.earlier = earlier;
  }

  filesWhere(name: string, files: string[], test: Search<boolean>): string[] {
    const results = this.resultsFor(name, files, test);
    return files.filter((_, index) => results[index]);
  }

  /** Returns a result for each file. `name` stands for the search, so that it is made only once. */
  resultsFor<Result>(name: string, files: string[], search: Search<Result>): Result[] {
    const known = this.results.get(name);
    if (known?.files === files) return known.results as Result[];
    const before = this.earlier?.results.get(name);
    const places = before && this.placesOf(files, before.files);
    const results = cached(this.texts, files, () => files.map(this.textOf)).map((text, index) => {
      const place = places?.[index] ?? -1;
      return place === -1 ? search(text, files[index]!) : (before!.results[place] as Result);
    });
    this.results.set(name, { files, results });
    return results;
  }

  /** Returns each file's place in the earlier list, or -1 where it is new or has changed. */
  private placesOf(files: string[], earlierFiles: string[]): number[] {
    return cached(
      cached(this.placesInEarlier, files, () => new Map()),
      earlierFiles,
      () => {
        const places = new Map(earlierFiles.map((file, index) => [file, index]));
        const isSame = (file: string): boolean =>
          this.sources.read(file) === this.earlier!.sources.read(file);
        return files.map((file) => (places.has(file) && isSame(file) ? places.get(file)! : -1));
      },
    );
  }
}
