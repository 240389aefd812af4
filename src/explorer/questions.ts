import type { Command, Question } from '../questions/question.js';
import { fromFragment, toFragment } from './fragment.js';

/** The question of each tab, with the earlier ones for undoing. The current one is kept in the address. */
export class Questions {
  readonly #histories = new Map<Command, Question[]>();
  readonly #onChange: () => void;
  #command: Command;

  constructor(first: Command, onChange: () => void) {
    const linked = fromFragment(location.hash);
    this.#command = linked?.command ?? first;
    this.#onChange = onChange;
    if (linked) this.#record(linked);
    window.onhashchange = () => this.#ask(fromFragment(location.hash) ?? { command: first });
  }

  get current(): Question {
    return this.#history.at(-1) ?? { command: this.#command };
  }

  get canUndo(): boolean {
    return this.#history.length > 0;
  }

  open(command: Command): void {
    this.#command = command;
    this.#publish();
  }

  change(fields: Partial<Question>): void {
    this.#ask({ ...this.current, ...fields });
  }

  reset(): void {
    this.#ask({ command: this.#command });
  }

  undo(): void {
    this.#history.pop();
    this.#publish();
  }

  get #history(): Question[] {
    const history = this.#histories.get(this.#command) ?? [];
    this.#histories.set(this.#command, history);
    return history;
  }

  #ask(question: Question): void {
    this.#command = question.command;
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
