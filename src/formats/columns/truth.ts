// Yes and no, as programs and spreadsheets in several languages write them.

import { quote, someOf } from '../../text/phrases.js';
import { Tally } from '../model/reading.js';

const words = (text: string) => new Set(text.split(' '));
const YES = words('true t yes y 1 1.0 on wahr ja vrai oui verdadero vero verdadeiro waar sí si sim');
const NO = words('false f no n 0 0.0 off falsch nein faux non falso onwaar nee não');

/** Undefined for any other word. The text is in lower case. */
export function truthOf(text: string): boolean | undefined {
  return YES.has(text) || (NO.has(text) ? false : undefined);
}

/** The words of one column that were not understood. */
export class UnknownWords {
  readonly #words = new Set<string>();
  readonly #rows = new Tally();

  add(word: string, row: number): void {
    this.#words.add(word);
    this.#rows.add(row);
  }

  /** `outcome` says what those edges were taken to be. */
  notices(column: string, outcome: string, placeOf: (row: number) => string): string[] {
    if (this.#words.size === 0) return [];
    const some = someOf([...this.#words].slice(0, 4).map(quote), 4, this.#words.size);
    return [
      `In ${quote(column)}, ${some} is neither yes nor no (first: ${placeOf(this.#rows.first)}). Such edges were taken as ${outcome}. Write yes or no.`,
    ];
  }
}
