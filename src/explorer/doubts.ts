// What could make the answer mislead stands beside it, each with the controls that settle it.

import { MODES } from '../formats/roads/modes.js';
import { ONE_WAY_ADVICE } from '../formats/settle/directions.js';
import { hasStreets } from '../network/streets.js';
import type { NetworkView } from '../network/view.js';
import type { Remedy } from '../questions/doubts.js';
import { isDoubt, remediesIn, remedyWords } from '../questions/doubts.js';
import { shellLine } from '../questions/question.js';
import { spelling } from '../questions/reading-flags.js';
import { button, byId, element, fillWith } from './dom.js';
import type { Source } from './payload.js';
import type { Questions } from './questions.js';

const NO_MODE = 'Who travels? With no mode, a route may take any way: a car up steps, or a walker along a motorway.';

/** Absent in a page that lacks the network's files. */
export interface Rereading {
  withFlags(flags: Readonly<Record<string, string>>): void;
  showSettings(): void;
}

export class Doubts {
  readonly #open: Set<string>;
  readonly #source: Source;
  readonly #questions: Questions;
  readonly #rereading: Rereading | undefined;
  #shown = '';

  constructor({ edges }: NetworkView, source: Source, questions: Questions, rereading: Rereading | undefined) {
    const lacksMode = hasStreets(edges) && !edges.travel;
    // The question of the mode is asked once, and a mode obeys the one-way streets.
    const isSaid = (text: string) =>
      lacksMode ? text.includes('--mode') : edges.travel && text.endsWith(ONE_WAY_ADVICE);
    this.#open = new Set([
      ...(lacksMode ? [NO_MODE] : []),
      ...source.notices.filter((text) => isDoubt(text) && !isSaid(text)),
    ]);
    [this.#source, this.#questions, this.#rereading] = [source, questions, rereading];
    fillWith(byId('doubts'));
  }

  add(notices: readonly string[]): void {
    for (const text of notices.filter(isDoubt)) this.#open.add(text);
    this.show();
  }

  show(): void {
    const { kind, values } = this.#questions.current;
    const isRoutes = kind.arguments.some(({ name }) => name === 'directed');
    const bears = (text: string) =>
      text === NO_MODE ? isRoutes : !text.endsWith(ONE_WAY_ADVICE) || (isRoutes && !values.directed);
    const texts = [...this.#open].filter(bears);
    if (texts.join() === this.#shown) return;
    const hadFocus = byId('doubts').contains(document.activeElement);
    this.#shown = texts.join();
    fillWith(byId('doubts'), ...texts.map((text) => this.#item(text)));
    if (hadFocus) (byId('doubts').querySelector('button') ?? byId(`tab-${kind.name}`)).focus();
  }

  #item(text: string): HTMLElement {
    const isOneWay = text.endsWith(ONE_WAY_ADVICE);
    const remedies =
      text === NO_MODE ? Object.keys(MODES).flatMap((mode) => remediesIn(` --mode ${mode}`)) : remediesIn(text);
    const accept = () => {
      this.#open.delete(text);
      this.show();
    };
    const note = element('output');
    const controls = isOneWay
      ? [button('Obey them', () => this.#questions.change({ directed: true }))]
      : remedies.map((remedy) => this.#control(remedy, note));
    return element(
      'li',
      {},
      element('p', {}, isOneWay ? text.replace(ONE_WAY_ADVICE, 'This answer ignores their direction.') : text),
      element('div', { className: 'buttons' }, ...controls, button('Leave it so', accept)),
      note,
    );
  }

  #control(remedy: Remedy, note: HTMLElement): HTMLElement {
    const { flag, value } = remedy;
    const [rereading, words] = [this.#rereading, remedyWords(remedy)];
    const label =
      flag.name === 'mode' && value
        ? `${value === 'foot' ? 'On' : 'By'} ${value}`
        : value === undefined
          ? `Set ${spelling(flag)}…`
          : `Use ${words.join(' ')}`;
    if (rereading)
      return button(label, () =>
        value === undefined ? rereading.showSettings() : rereading.withFlags({ [flag.name]: value }),
      );
    const { file, flags, isPiped } = this.#source;
    const others = flags.filter((word, i) => word !== words[0] && !(flag.value && flags[i - 1] === words[0]));
    const line = shellLine([
      'view',
      isPiped ? '-' : file,
      ...others,
      ...words,
      ...(value === undefined ? [`${flag.value}`.toUpperCase()] : []),
    ]);
    return button(label, () =>
      fillWith(note, 'This page does not hold the file itself. Run ', element('code', {}, line)),
    );
  }
}
