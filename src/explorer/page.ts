import { LIGHT } from '../draw/style.js';
import { lazy } from '../lazy/value.js';
import { bytesOf } from './base64.js';
import { blankPage } from './copy.js';
import { byId } from './dom.js';
import { Explorer } from './explorer.js';
import { ZOOM_STEP } from './gestures.js';
import type { HeldFiles } from './held-files.js';
import type { OpenNetwork } from './open-network.js';
import { Opener } from './opening/opener.js';
import { unpacked } from './packed.js';
import { watchTheme } from './theme.js';
import { scriptAddress, WorkerClient } from './worker-client.js';

// Starts the page, and connects the controls that outlast a network.

export function startPage(): void {
  const blank = blankPage();
  let explorer: Explorer | undefined;
  let theme = LIGHT;
  const explore = (opened: OpenNetwork) => {
    explorer?.close();
    document.body.classList.remove('empty');
    explorer = new Explorer(opened, blank, theme);
  };
  watchTheme(byId('theme'), (chosen) => {
    theme = chosen;
    explorer?.layers.setTheme(theme);
  });
  byId('zoom-in').onclick = () => explorer?.layers.zoom(ZOOM_STEP);
  byId('zoom-out').onclick = () => explorer?.layers.zoom(1 / ZOOM_STEP);
  byId('fit').onclick = () => explorer?.layers.fit();
  byId('undo').onclick = () => explorer?.questions.undo();
  byId('reset').onclick = () => explorer?.questions.reset();
  document.onkeydown = (event) => {
    if ((event.target as Element).closest('dialog, select, input:not([type=radio], [type=checkbox], [type=range])'))
      return;
    if (event.key === 'z' && (event.ctrlKey || event.metaKey)) explorer?.questions.undo();
    if (event.key === 'Escape') explorer?.pointer.cancel();
    if (event.key !== '/') return;
    event.preventDefault();
    byId('search').focus();
  };
  const readers = lazy(async () => scriptAddress(await unpacked('readers')));
  const opener = document.getElementById('readers')
    ? new Opener(readers, explore, () => explorer?.mayClose() ?? true)
    : undefined;
  window.onbeforeunload = (event) => {
    if (explorer?.wouldLoseWork) event.preventDefault();
  };
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = async (event) => {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    const isTaken =
      files.length === 0 || (!opener?.isShown && (await explorer?.takeDropped(files, opener !== undefined)));
    if (!isTaken) opener?.add(files);
  };
  const json = byId('payload').textContent;
  // A page with no network holds a word in its place.
  if (json.startsWith('"')) {
    opener?.show();
    return;
  }
  const engine = new WorkerClient(scriptAddress(byId('engine').textContent));
  const setUp = () => engine.call('open', json);
  void setUp();
  explore({
    json,
    engine,
    hasReaders: false,
    setUp,
    saved: JSON.parse(byId('saved').textContent),
    files: opener?.files,
  });
  if (!opener) return;
  const { files, flags, notices }: HeldFiles = JSON.parse(byId('files').textContent);
  opener.adopt(
    files.map(({ name, role, base64 }) => ({ role, file: new File([bytesOf(base64)], name) })),
    flags,
    notices,
  );
}
