import { isCompanion } from '../../formats/open/companions.js';
import type { ReadingFlags } from '../../questions/reading-flags.js';
import { button, byId, chooseFiles, element, fieldRow, fillWith } from '../dom.js';
import type { OpenNetwork, SourceFiles } from '../open-network.js';
import type { Saved } from '../saved.js';
import { NOTHING_SAVED } from '../saved.js';
import type { Chosen, Role } from '../worker/roles.js';
import { faultText, WorkerClient } from '../worker-client.js';
import { Settings } from './settings.js';

/** An example that the build put into the page. */
interface Example {
  readonly title: string;
  readonly files: Readonly<Record<string, string>>;
  readonly address: string;
}

const ROLES: Record<Role, string> = {
  network: 'The network',
  sites: 'Sites to join to it',
  nodes: 'A table of its nodes',
  part: 'Part of another file',
  unused: 'Not used',
};

/** The dialog that takes files, has a worker read them, and asks what the reading needs to know. */
export class Opener {
  readonly #dialog = byId<HTMLDialogElement>('opener');
  readonly #settings = new Settings(() => this.#read());
  /** Gives the address of the readers' code, which is unpacked only when it is needed. */
  readonly #script: () => Promise<string>;
  readonly #explore: (opened: OpenNetwork) => void;
  readonly #mayClose: () => boolean;
  #chosen: Chosen[] = [];
  #engine: WorkerClient | undefined;
  #hasNetwork = false;

  constructor(script: () => Promise<string>, explore: (opened: OpenNetwork) => void, mayClose: () => boolean) {
    [this.#script, this.#explore, this.#mayClose] = [script, explore, mayClose];
    const examples: Example[] = JSON.parse(byId('examples').textContent);
    const open = ({ files, address }: Example) =>
      this.#take(
        Object.entries(files).map(([name, text]) => new File([text], name)),
        [],
        { ...NOTHING_SAVED, address },
      );
    fillWith(byId('example-list'), ...examples.map((example) => button(example.title, () => open(example))));
    byId('choose').onclick = () => chooseFiles((files) => this.#take(files, this.#chosen));
    byId('read').onclick = () => this.#read();
    byId('close-opener').onclick = () => this.#dialog.close();
    for (const id of ['open', 'reread']) Object.assign(byId(id), { hidden: false, onclick: () => this.show() });
    this.#dialog.onclose = () => {
      this.#engine?.close();
      if (!this.#hasNetwork) this.#dialog.showModal();
    };
  }

  get isShown(): boolean {
    return this.#dialog.open;
  }

  get files(): SourceFiles {
    return {
      reread: (flags, work) => {
        this.#settings.change(flags);
        void this.#read(work);
      },
      showSettings: () => this.show(),
    };
  }

  /** For a page that was written with its network open. */
  adopt(chosen: Chosen[], flags: ReadingFlags, notices: string[]): void {
    [this.#chosen, this.#hasNetwork] = [chosen, true];
    this.#settings.set(flags);
    this.#say('', 'prompt', notices);
  }

  add(files: File[]): void {
    this.#take(files, this.#chosen);
  }

  show(): void {
    byId('close-opener').hidden = !this.#hasNetwork;
    if (!this.#dialog.open) this.#dialog.showModal();
  }

  #take(files: File[], earlier: readonly Chosen[], saved = NOTHING_SAVED): void {
    if (files.length === 0) return;
    void this.#read(saved, async (engine) => {
      const networkOf = (some: readonly Chosen[]) => some.find(({ role }) => role === 'network')?.file.name;
      this.#chosen = await engine.call('roles', files, earlier);
      if (networkOf(this.#chosen) !== networkOf(earlier)) this.#settings.clear();
    });
  }

  /** Each reading has a worker of its own, so one that fails leaves the open network as it is. */
  async #read(saved: Saved = NOTHING_SAVED, prepare?: (engine: WorkerClient) => Promise<void>): Promise<void> {
    if (!this.#mayClose()) return;
    this.#engine?.close();
    this.show();
    this.#say('Reading…', 'prompt', []);
    const engine = new WorkerClient(await this.#script());
    this.#engine = engine;
    engine.onNews = ({ share = 0 }) => this.#status(`Reading… ${Math.round(100 * share)}%`, 'prompt');
    try {
      await prepare?.(engine);
      const [chosen, { flags }] = [[...this.#chosen], this.#settings];
      const setUp = () => engine.call('read', chosen, flags);
      const json = await setUp();
      [this.#engine, this.#hasNetwork] = [undefined, true];
      // The question about one network means nothing on another.
      if (!document.body.classList.contains('empty') || saved.address) history.replaceState(null, '', '#');
      this.#dialog.close();
      this.#explore({ json, engine, setUp, saved, hasReaders: true, files: this.files });
      const notices = Array.from(byId('notices').children, ({ textContent }) => textContent);
      this.#say(notices.join('\n'), 'prompt', notices);
    } catch (error) {
      if (this.#engine === engine) this.#say(faultText(error), 'warning', [(error as Error).message]);
    }
  }

  #status(text: string, className: 'prompt' | 'warning'): void {
    fillWith(byId('opener-status'), text !== '' && element('p', { className }, text));
  }

  /** `messages` may name flags. */
  #say(text: string, className: 'prompt' | 'warning', messages: string[]): void {
    this.#status(text, className);
    this.#settings.show(messages);
    byId('reading-form').hidden = this.#chosen.length === 0;
    const rows = this.#chosen.map(({ file, role }, i) => {
      const options = Object.entries(ROLES).map(([value, name]) =>
        element('option', { value, selected: value === role }, name),
      );
      const select = element(
        'select',
        { onchange: () => this.#chosen.splice(i, 1, { file, role: select.value as Role }) },
        ...options,
      );
      return !isCompanion(file.name) && fieldRow(file.name, select);
    });
    fillWith(byId('file-list'), ...rows);
  }
}
