import { SpanwiseError } from '../core/base/errors.js';
import { isPlainNumber } from '../formats/columns/numbers.js';
import { spaceOf } from '../formats/geo/measure.js';
import { Locator } from '../network/locator.js';
import type { Network } from '../network/network.js';
import { quote } from '../text/phrases.js';
import { parseList } from './syntax.js';
import { UsageError } from './user-errors.js';

// Points that are put somewhere else than their file has them.

export function withMoves(network: Network, moves: readonly string[], notice: (text: string) => void): Network {
  const moved = new Set<number>();
  const { nodes, geometry, isPoints } = network.view;
  if (network.view.profiles)
    throw new SpanwiseError('invalid-argument', '--move is for points. Between samples, give a pair a new --price.');
  if (!isPoints || !geometry.positions)
    throw new SpanwiseError('invalid-argument', '--move is for points. In a file with edges, give them a new --price.');
  const { kind, x, y } = geometry.positions;
  const positions = { ...geometry.positions, x: x.slice(), y: y.slice() };
  const locator = new Locator(geometry.positions);
  for (const text of moves) {
    const [name, ...place] = parseList(text);
    const typed = place.map(Number);
    const isSwapped = kind === 'lonlat' && !locator.within(typed) && locator.within(typed.toReversed()) !== undefined;
    const [east, north] = isSwapped ? typed.toReversed() : typed;
    const isInRange =
      kind === 'lonlat' ? Math.abs(east) <= 360 && Math.abs(north) <= 90 : Math.abs(east) + Math.abs(north) < 1e100;
    if (place.length !== 2 || !place.every(isPlainNumber) || !isInRange)
      throw new UsageError(
        `--move is ${quote(text)}. Give NODE,X,Y in the file’s own coordinates, with longitude before latitude.`,
      );
    const node = nodes.find(name);
    if (isSwapped)
      notice(
        `--move ${quote(text)} was taken with latitude first, since the other way round it lies far from the network.`,
      );
    else if (kind === 'lonlat' && !locator.within(typed))
      notice(`--move puts ${quote(name)} far from the network. It takes longitude before latitude.`);
    if (moved.has(node)) notice(`--move is given twice for ${quote(name)}, and the last counts.`);
    moved.add(node);
    [positions.x[node], positions.y[node]] = [east, north];
  }
  return network.withPoints(positions, spaceOf(positions), [...moved]);
}
