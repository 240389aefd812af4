// Starts the page, and connects its fixed controls.
import { sizeText } from '../network/view.js';
import { byId } from './dom.js';
import { Explorer } from './explorer.js';
import { listenToGestures, ZOOM_STEP } from './gestures.js';
import type { Payload } from './payload.js';
import { listenToSearch } from './search.js';
import { watchTheme } from './theme.js';

const payload: Payload = JSON.parse(byId('payload').textContent);
const explorer = new Explorer(payload);
const { scene, stage, questions } = explorer;
const { file, weight } = payload.source;

byId('file').textContent = file === '-' ? 'Network' : file;
byId('size').textContent = sizeText(scene.network) + (weight === undefined ? '' : ` · weight: ${weight}`);
byId('zoom-in').onclick = () => stage.zoom(ZOOM_STEP);
byId('zoom-out').onclick = () => stage.zoom(1 / ZOOM_STEP);
byId('fit').onclick = () => stage.fit();
byId('undo').onclick = () => questions.undo();
byId('reset').onclick = () => questions.reset();
document.onkeydown = (event) => {
  if (event.target instanceof HTMLInputElement && event.target.type !== 'radio') return;
  if (event.key === 'z' && (event.ctrlKey || event.metaKey)) questions.undo();
  if (event.key === 'Escape') explorer.hover(undefined);
  if (event.key !== '/') return;
  event.preventDefault();
  byId('search').focus();
};

watchTheme(byId('theme'), (theme) => stage.setTheme(theme));
listenToGestures(stage, explorer);
listenToSearch(scene.network.nodes, (node) => explorer.reveal(node));
explorer.refresh();
// Builds the indexes of edges now, so that the first click need not.
if (scene.graph.weight.length > 0) {
  scene.network.edges.between(0, 0);
  scene.network.standings.rivalOf(0);
}
