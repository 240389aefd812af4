import { SpanwiseError } from '../core/base/errors.js';
import { isPlainNumber } from '../formats/columns/numbers.js';
import { spaceOf } from '../formats/geo/measure.js';
import type { Network } from '../network/network.js';
import { quote } from '../text/phrases.js';
import { parseList } from './syntax.js';
import { UsageError } from './user-errors.js';

// Points that are put somewhere else than their file has them.

export function withMoves(network: Network, moves: readonly string[], notice: (text: string) => void): Network {
  const moved = new Set<number>();
  const { nodes, geometry, isPoints } = network.view;
  if (!isPoints || !geometry.positions)
    throw new SpanwiseError('invalid-argument', '--move is for points. In a file with edges, give them a new --price.');
  const { kind, x, y } = geometry.positions;
  const positions = { ...geometry.positions, x: x.slice(), y: y.slice() };
  for (const text of moves) {
    const [name, ...place] = parseList(text);
    const [east, north] = place.map(Number);
    const isInRange =
      kind === 'lonlat' ? Math.abs(east) <= 360 && Math.abs(north) <= 90 : Math.abs(east) + Math.abs(north) < 1e100;
    if (place.length !== 2 || !place.every(isPlainNumber) || !isInRange)
      throw new UsageError(
        `--move is ${quote(text)}. Give NODE,X,Y in the file’s own coordinates, with longitude before latitude.`,
      );
    const node = nodes.find(name);
    if (moved.has(node)) notice(`--move is given twice for ${quote(name)}, and the last counts.`);
    moved.add(node);
    [positions.x[node], positions.y[node]] = [east, north];
  }
  return network.withPoints(positions, spaceOf(positions));
}
