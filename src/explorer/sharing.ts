// Ways to take an answer out of the page.
import type { Scene } from '../draw/scene.js';
import { reportPicture } from '../questions/picture.js';
import { commandLine, type Question } from '../questions/question.js';
import { type Report, reportCsv } from '../questions/report.js';
import { byId, element } from './dom.js';
import type { Source } from './payload.js';

const NOTE_MS = 2000;

export function offerSharing(scene: Scene, source: Source, question: Question, report: Report | undefined): void {
  byId('sharing').hidden = !report;
  if (!report) return;
  const command = byId('command');
  const name = `${source.file.replace(/\.[^.]*$/, '')}-${question.kind.name}`;
  command.textContent = commandLine(question, source.file, source.flags);
  byId('copy').onclick = () => copy(command);
  byId('csv').onclick = () => download(`${name}.csv`, 'text/csv', [...reportCsv(report)]);
  byId('svg').onclick = () => download(`${name}.svg`, 'image/svg+xml', [reportPicture(scene, report, source)]);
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

function download(name: string, type: string, pieces: string[]): void {
  const href = URL.createObjectURL(new Blob(pieces, { type }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
