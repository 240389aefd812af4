import type { Values } from '../questions/argument.js';
import type { Description } from '../questions/description.js';
import type { Question } from '../questions/question.js';
import { fromFragment, toFragment } from './fragment.js';
import type { Suitability } from './suitability.js';

/** The question of each tab, with the earlier ones for undoing. The current one is kept in the address. */
export class Questions {
  readonly #histories = new Map<Description, Question[]>();
  readonly #onChange: () => void;
  readonly #defaultsOf: (kind: Description) => Values;
  #kind: Description;
  /** The rest of the address, which says how the network is drawn. */
  #suffix = '';

  /** `address` counts if the page's own has no question. */
  constructor({ first, defaultsOf }: Suitability, address: string, onChange: () => void) {
    const linked = fromFragment(location.hash) ?? fromFragment(address);
    this.#kind = linked?.kind ?? first;
    this.#onChange = onChange;
    this.#defaultsOf = defaultsOf;
    if (linked) this.#record(linked);
    window.onhashchange = () => this.ask(fromFragment(location.hash) ?? { kind: first, values: defaultsOf(first) });
  }

  get current(): Question {
    return this.#history.at(-1) ?? { kind: this.#kind, values: this.#defaultsOf(this.#kind) };
  }

  get address(): string {
    return toFragment(this.current) + this.#suffix;
  }

  get canReset(): boolean {
    return toFragment(this.current) !== toFragment({ kind: this.#kind, values: this.#defaultsOf(this.#kind) });
  }

  setSuffix(suffix: string): void {
    this.#suffix = suffix;
    history.replaceState(null, '', this.address);
  }

  get canUndo(): boolean {
    return this.#history.length > 0;
  }

  open(kind: Description): void {
    this.#kind = kind;
    this.#publish();
  }

  change(values: Values): void {
    this.ask({ kind: this.#kind, values: { ...this.current.values, ...values } });
  }

  reset(): void {
    this.ask({ kind: this.#kind, values: this.#defaultsOf(this.#kind) });
  }

  undo(): void {
    this.#history.pop();
    this.#publish();
  }

  get #history(): Question[] {
    const history = this.#histories.get(this.#kind) ?? [];
    this.#histories.set(this.#kind, history);
    return history;
  }

  ask(question: Question): void {
    this.#kind = question.kind;
    this.#record(question);
    this.#publish();
  }

  #record(question: Question): void {
    if (toFragment(question) !== toFragment(this.current)) this.#history.push(question);
  }

  #publish(): void {
    history.replaceState(null, '', this.address);
    this.#onChange();
  }
}
