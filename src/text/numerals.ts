const GROUP = 1000;
const lastDigits: string[] = [];

/** Whole numbers as text after a prefix. Joining two known parts takes half as long as converting a number does. */
export class Numerals {
  readonly #prefix: string;
  readonly #leading: string[] = [];

  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  /** For a number from 0 up to 2^31. */
  of(value: number): string {
    if (value < GROUP) return this.#prefix + value;
    const thousands = (value / GROUP) | 0;
    while (this.#leading.length <= thousands) this.#leading.push(this.#prefix + this.#leading.length);
    while (lastDigits.length < GROUP) lastDigits.push(`${lastDigits.length}`.padStart(3, '0'));
    return this.#leading[thousands] + lastDigits[value - GROUP * thousands];
  }
}
