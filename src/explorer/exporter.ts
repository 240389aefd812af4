// Ways to take an answer out of the page.

import type { Look } from '../draw/colouring.js';
import { commandLine, type Question } from '../questions/question.js';
import { byId, download, element, fillWith } from './dom.js';
import type { OpenNetwork } from './open-network.js';
import type { Payload } from './payload.js';
import { faultText } from './worker-client.js';

const NOTE_MS = 2000;

const PNG_ZOOM = 2;

export class Exporter {
  readonly #payload: Payload;
  readonly #buttons: HTMLButtonElement[];
  #topic = '';

  constructor(
    { engine, hasReaders }: OpenNetwork,
    payload: Payload,
    warn: (text: string) => void,
    page: () => Blob,
    look: () => Look,
  ) {
    const stem = payload.source.file.replace(/\.[^.]*$/, '');
    const save = (format: string) => async () => {
      try {
        const name = `${stem}-${this.#topic}.${format}`;
        download(
          name,
          format === 'png'
            ? await pngOf(await engine.call('file', 'svg', look()))
            : await engine.call('file', format, look()),
        );
      } catch (error) {
        warn(faultText(error));
      }
    };
    this.#payload = payload;
    this.#buttons = ['xlsx', 'csv', 'gpkg', 'svg', 'png'].map((format) =>
      Object.assign(byId<HTMLButtonElement>(format), { onclick: save(format) }),
    );
    // Only the page that read the file has SQLite.
    byId('gpkg').hidden = !payload.layout.frame || !hasReaders;
    byId('copy').onclick = () => copy(byId('command'));
    byId('save-page').onclick = () => download(`${stem}.html`, page());
  }

  /** A comparison is an answer with no question. */
  offer(question: Question | undefined, hasAnswer: boolean): void {
    const { file, flags, isPiped } = this.#payload.source;
    this.#topic = question?.kind.name ?? 'comparison';
    const line = question ? commandLine(question, isPiped ? '-' : file, flags) : '';
    // Each flag is a box of its own, or a line would break after its dashes.
    fillWith(
      byId('command'),
      ...line.split(/(?<= )(--[a-z-]+)/).map((part, i) => (i % 2 ? element('span', {}, part) : part)),
    );
    byId<HTMLButtonElement>('copy').disabled = !question;
    for (const control of this.#buttons) control.disabled = !hasAnswer;
  }
}

async function pngOf(svg: Blob): Promise<Blob> {
  const image = element('img', { src: URL.createObjectURL(svg) });
  await image.decode();
  URL.revokeObjectURL(image.src);
  const canvas = new OffscreenCanvas(PNG_ZOOM * image.width, PNG_ZOOM * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

async function copy(command: HTMLElement): Promise<void> {
  const note = byId('copied');
  try {
    await navigator.clipboard.writeText(command.textContent);
    note.textContent = 'Copied.';
  } catch {
    getSelection()?.selectAllChildren(command);
    note.textContent = 'Selected: copy it now.';
  }
  setTimeout(() => note.replaceChildren(), NOTE_MS);
}
