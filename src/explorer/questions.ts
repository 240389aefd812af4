import type { Values } from '../questions/argument.js';
import type { Description } from '../questions/description.js';
import type { Question } from '../questions/question.js';
import { fromFragment, toFragment } from './fragment.js';

/** The question of each tab, with the earlier ones for undoing. The current one is kept in the address. */
export class Questions {
  readonly #histories = new Map<Description, Question[]>();
  readonly #onChange: () => void;
  #kind: Description;

  /** `address` counts if the page's own has no question. */
  constructor(first: Description, address: string, onChange: () => void) {
    const linked = fromFragment(location.hash) ?? fromFragment(address);
    this.#kind = linked?.kind ?? first;
    this.#onChange = onChange;
    if (linked) this.#record(linked);
    window.onhashchange = () => this.ask(fromFragment(location.hash) ?? { kind: first, values: {} });
  }

  get current(): Question {
    return this.#history.at(-1) ?? { kind: this.#kind, values: {} };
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
    this.ask({ kind: this.#kind, values: {} });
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
    history.replaceState(null, '', toFragment(this.current));
    this.#onChange();
  }
}
