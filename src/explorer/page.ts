import { LIGHT } from '../draw/style.js';
import { blankPage } from './copy.js';
import { byId } from './dom.js';
import type { OpenNetwork } from './explorer.js';
import { Explorer } from './explorer.js';
import { ZOOM_STEP } from './gestures.js';
import { Opener } from './opening/opener.js';
import { unpacked } from './packed.js';
import { watchTheme } from './theme.js';
import { scriptAddress, WorkerClient } from './worker-client.js';

// Starts the page, and connects the controls that outlast a network.

export async function startPage(): Promise<void> {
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
    if ((event.target as Element).closest('dialog, input:not([type=radio])')) return;
    if (event.key === 'z' && (event.ctrlKey || event.metaKey)) explorer?.questions.undo();
    if (event.key === 'Escape') explorer?.pointer.hover(undefined);
    if (event.key !== '/') return;
    event.preventDefault();
    byId('search').focus();
  };
  if (document.getElementById('readers')) {
    new Opener(scriptAddress(await unpacked('readers')), explore, () => explorer?.mayClose() ?? true).show();
    return;
  }
  const json = byId('payload').textContent;
  const engine = new WorkerClient(scriptAddress(byId('engine').textContent));
  const setUp = () => engine.call('open', json);
  void setUp();
  explore({ json, engine, setUp, saved: JSON.parse(byId('saved').textContent) });
}
