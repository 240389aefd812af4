// The index for routes in a saved network: the contraction order, and the customized hierarchy as it lies in memory.

import type { Side } from '../../core/hierarchy/metric.js';
import type { KnownIndex, Shortcuts } from '../../core/routes/shared-indexes.js';
import { lazy } from '../../lazy/value.js';
import type { Container, ContainerWriter, Section } from './container.js';
import type { SavedNetwork, SavedShortcuts } from './directory.js';

type SavedIndex = Pick<SavedNetwork, 'routeOrder' | 'shortcuts'>;

export function saveRouteIndex(writer: ContainerWriter, index: KnownIndex | undefined): SavedIndex {
  const [order, shortcuts] = [index?.order?.(), index?.shortcuts?.()];
  const side = ({ cost, via }: Side) => ({ cost: writer.add(cost), via: writer.add(via) });
  return {
    routeOrder: order && writer.add(order),
    shortcuts: shortcuts && {
      scale: shortcuts.scale,
      rankOf: writer.add(shortcuts.rankOf),
      firstUp: writer.add(shortcuts.firstUp),
      head: writer.add(shortcuts.head),
      up: side(shortcuts.up),
      down: shortcuts.down === shortcuts.up ? undefined : side(shortcuts.down),
    },
  };
}

export function openRouteIndex(container: Container, { routeOrder, shortcuts }: SavedIndex): KnownIndex {
  return {
    order: routeOrder && lazy(() => openPermutation(container, routeOrder)),
    shortcuts: shortcuts && (() => container.guarded(() => openShortcuts(container, shortcuts))),
  };
}

function openPermutation(container: Container, section: Section): Int32Array {
  const order = container.array(section, 'i32');
  container.check(isPermutation(order));
  return order;
}

function isPermutation(values: Int32Array): boolean {
  const isSeen = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) isSeen[values[i]] = 1;
  return !isSeen.includes(0);
}

function openShortcuts(container: Container, saved: SavedShortcuts): Shortcuts {
  const rankOf = openPermutation(container, saved.rankOf);
  const firstUp = container.array(saved.firstUp, 'i32', rankOf.length + 1);
  const head = container.indexes(saved.head, firstUp[rankOf.length], rankOf.length);
  container.check(firstUp[0] === 0 && isForest(firstUp, head));
  const side = ({ cost, via }: SavedShortcuts['up']) => ({
    cost: container.ownArray(cost, 'f64', head.length),
    via: container.ownArray(via, 'i32', 2 * head.length),
  });
  const up = side(saved.up);
  const down = saved.down ? side(saved.down) : up;
  return { scale: saved.scale, rankOf, firstUp, head, up, down, check: (isSound) => container.check(isSound) };
}

/** Whether each node's parent lies above it. */
function isForest(firstUp: Int32Array, head: Int32Array): boolean {
  for (let node = 0; node + 1 < firstUp.length; node++) {
    const first = firstUp[node];
    if (first > firstUp[node + 1] || (first < firstUp[node + 1] && !(head[first] > node))) return false;
  }
  return true;
}
