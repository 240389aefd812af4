import { costGap, costText } from '../questions/comparison.js';
import type { Question } from '../questions/question.js';
import { amountText } from '../text/phrases.js';
import { button, byId, element, fillWith } from './dom.js';
import { fromFragment, toFragment } from './fragment.js';
import type { Questions } from './questions.js';
import type { KeptScenario } from './saved.js';
import type { WorkerClient } from './worker-client.js';

/** The answers that were kept, side by side. Any two can be compared. */
export class Scenarios {
  readonly kept: KeptScenario[];
  readonly #onChange: () => void;
  readonly #engine: WorkerClient;
  readonly #questions: Questions;
  readonly #keepButton = byId<HTMLButtonElement>('keep');
  readonly #compareButton = byId<HTMLButtonElement>('compare');
  /** The two that were ticked last. */
  #ticked: KeptScenario[];

  constructor(
    kept: readonly KeptScenario[],
    engine: WorkerClient,
    questions: Questions,
    compare: (first: KeptScenario, second: KeptScenario) => void,
    onChange: () => void,
  ) {
    this.#onChange = onChange;
    [this.kept, this.#engine, this.#questions] = [[...kept], engine, questions];
    this.#ticked = kept.slice(-2);
    this.#compareButton.onclick = () => {
      const [first, second] = this.kept.filter((scenario) => this.#ticked.includes(scenario));
      compare(first, second);
    };
    this.#render();
  }

  /** The question whose answer is on show, if one is. */
  offer(question: Question | undefined): void {
    this.#keepButton.disabled = !question;
    this.#keepButton.onclick = async () => {
      const scenario = { ...(await this.#engine.call('keep')), address: toFragment(question as Question) };
      scenario.name = `${this.kept.length + 1}. ${scenario.name.replace(/^.*? with /, 'With ')}`;
      this.kept.push(scenario);
      this.#onChange();
      this.#tick(scenario, true);
      this.#render();
    };
  }

  #tick(scenario: KeptScenario, isTicked: boolean): void {
    this.#ticked = [...this.#ticked.filter((other) => other !== scenario), ...(isTicked ? [scenario] : [])].slice(-2);
    this.#showTicks();
  }

  #showTicks(): void {
    for (const [i, box] of byId('kept').querySelectorAll<HTMLInputElement>('[type=checkbox]').entries())
      box.checked = this.#ticked.includes(this.kept[i]);
    this.#compareButton.disabled = this.#ticked.length < 2;
  }

  #render(): void {
    byId('scenarios').hidden = this.kept.length === 0;
    fillWith(byId('kept'), ...this.kept.map((scenario, i) => this.#row(scenario, i)));
    this.#showTicks();
  }

  #row(scenario: KeptScenario, index: number): HTMLElement {
    const which = `scenario ${index + 1}`;
    const box = element('input', {
      type: 'checkbox',
      ariaLabel: `Compare ${which}`,
      onchange: () => this.#tick(scenario, box.checked),
    });
    const name = element('input', { value: scenario.name, title: scenario.name, ariaLabel: `Name of ${which}` });
    name.oninput = () => {
      Object.assign(scenario, { name: name.value });
      this.#onChange();
    };
    const remove = () => {
      this.kept.splice(index, 1);
      this.#onChange();
      this.#tick(scenario, false);
      this.#render();
      this.#keepButton.focus();
    };
    const gap = index === 0 ? undefined : costGap(this.kept[0], scenario);
    const cost = element(
      'span',
      { className: 'number' },
      costText(scenario),
      gap !== undefined && element('small', {}, `${gap >= 0 ? '+' : ''}${amountText(gap, scenario.unit, 4)}`),
    );
    const show = () => this.#questions.ask(fromFragment(scenario.address) as Question);
    return element(
      'li',
      {},
      box,
      name,
      cost,
      button('Show', show, { ariaLabel: `Show ${which}` }),
      button('×', remove, { ariaLabel: `Remove ${which}` }),
    );
  }
}
