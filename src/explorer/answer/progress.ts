import { numberText } from '../../text/phrases.js';
import { byId } from '../dom.js';
import type { ProgressMessage } from '../worker/answer-service.js';

/** Work that is over sooner shows no bar. */
const PATIENCE_MS = 200;

export class ProgressView {
  readonly #root = byId('working');
  readonly #bar = byId('share');
  readonly #text = byId('so-far');
  #timer = 0;

  constructor(stop: () => void) {
    byId('stop').onclick = stop;
  }

  begin(): void {
    clearTimeout(this.#timer);
    this.show({});
    byId('headline').ariaBusy = 'true';
    this.#timer = window.setTimeout(() => this.#root.removeAttribute('hidden'), PATIENCE_MS);
  }

  show({ share, cost, bound }: ProgressMessage): void {
    if (share === undefined) this.#bar.removeAttribute('value');
    else this.#bar.setAttribute('value', `${share}`);
    this.#text.textContent =
      cost === undefined ? 'Working' : `Cost ${numberText(cost)}, bound ${numberText(bound ?? 0)}`;
  }

  end(): void {
    clearTimeout(this.#timer);
    byId('headline').ariaBusy = 'false';
    this.#root.hidden = true;
  }
}
