// A saved network as the data of a network. Each section is read when it is first used, and nothing in it is trusted.

import { binarySearch } from '../../core/base/arrays.js';
import { isIndex } from '../../core/base/checks.js';
import { type Graph, NONE } from '../../core/base/graph.js';
import type { PackedProfiles } from '../../core/profiles/packing.js';
import { NARROW, WIDE } from '../../core/profiles/packing.js';
import type { ComparisonHelp } from '../../core/profiles/profile-space.js';
import { profileSpace } from '../../core/profiles/profile-space.js';
import { lazy } from '../../lazy/value.js';
import type { Column } from '../../network/attributes.js';
import type { NetworkData, TravelRules } from '../../network/data.js';
import type { Geometry, Line, Positions, System } from '../../network/geometry.js';
import { COORDINATE_KINDS } from '../../network/geometry.js';
import { rulerOf, spaceOf } from '../geo/measure.js';
import { badInput } from '../model/reading.js';
import type { SavedColumn } from './columns.js';
import { openColumn, openIds } from './columns.js';
import type { Container, Section } from './container.js';
import type { SavedGraph, SavedNetwork } from './directory.js';
import { plainFieldsOf } from './directory.js';
import { openRouteIndex } from './route-index.js';

export interface OpenOptions {
  /** The saved system with its conversions, where those can be had. */
  readonly system?: System;
  readonly comparisonHelp?: ComparisonHelp;
  readonly isDrawn?: boolean;
}

export function openNetwork(container: Container, saved: SavedNetwork, options: OpenOptions = {}): NetworkData {
  const { weightColumn, unit, spurCount = 0, root, obstacles, border, directions, lengths, travel } = saved;
  const nodeIds = openIds(container, saved.nodeIds);
  const graph = openGraph(container, saved.graph, nodeIds.length);
  const [nodeCount, edgeCount] = [nodeIds.length, graph.weight.length];
  const ofEdges = (column: SavedColumn | null): Column =>
    column
      ? openColumn(container, column, edgeCount)
      : (edge) => (edge in graph.weight ? `${graph.weight[edge]}` : undefined);
  const costs = (section: Section | undefined) =>
    section ? checkedCosts(container, section, edgeCount) : (graph.weight as Float64Array);
  const positions = saved.positions && openPositions(container, saved.positions, nodeCount, options.system);
  const profiles = saved.profiles && openProfiles(container, saved.profiles, nodeCount);
  const isText = (value: unknown) => value === undefined || typeof value === 'string';
  container.check(
    isIndex(spurCount, edgeCount + 1) &&
      (root === undefined || isIndex(root, nodeCount)) &&
      isText(unit) &&
      isText(weightColumn),
  );
  container.check([...(obstacles ?? []), border ?? []].every(isLine) && (!travel || directions !== undefined));
  container.check([...saved.nodeAttributes, ...saved.edgeAttributes].every(([name]) => typeof name === 'string'));
  const parts = [
    saved.forest,
    saved.routeOrder,
    saved.shortcuts,
    saved.twins,
    saved.mayBend,
    saved.shapes,
    saved.positions,
    saved.profiles,
  ];
  container.check([...parts, directions, travel, travel?.copies, travel?.isInMainPart, travel?.leftOut].every(isPart));
  container.check(!saved.isPoints || (edgeCount === 0 && (profiles ?? positions) !== undefined));
  return {
    ...plainFieldsOf(saved),
    ...{ spurCount, nodeIds, graph, positions, profiles },
    nodeAttributes: new Map(
      saved.nodeAttributes.map(([name, column]) => [name, openColumn(container, column, nodeCount)]),
    ),
    edgeAttributes: new Map(saved.edgeAttributes.map(([name, column]) => [name, ofEdges(column)])),
    edgeIds: openEdgeIds(container, saved, edgeCount),
    edgeAliases: saved.edgeAliases.map(ofEdges),
    directions:
      directions &&
      lazy(() => ({
        forward: costs(directions.forward),
        backward: costs(directions.backward),
        areStated: directions.areStated,
      })),
    twins: lazy(() => saved.twins && container.indexes(saved.twins, edgeCount, edgeCount, NONE)),
    lengths: lazy(() => {
      if (typeof lengths === 'string') throw badInput(lengths);
      return lengths && { weight: costs(lengths.weight), unit: lengths.unit };
    }),
    travel: travel && openTravel(container, travel, graph),
    ruler: saved.hasRuler && positions ? rulerOf(positions, nodeCount) : undefined,
    mayBend: saved.mayBend && container.array(saved.mayBend, 'u8', nodeCount),
    shapeOf: saved.shapes && openShapes(container, saved.shapes, graph, positions),
    background: options.isDrawn && saved.background ? openBackground(container, saved.background) : undefined,
    space: profiles
      ? profileSpace(profiles, options.comparisonHelp)
      : saved.isPoints
        ? spaceOf(positions as Positions)
        : undefined,
    forest:
      saved.forest && lazy(() => container.guarded(() => openGraph(container, saved.forest as SavedGraph, nodeCount))),
    routeIndex: openRouteIndex(container, saved),
  };
}

function isPart(part: unknown): boolean {
  return part === undefined || part instanceof Object;
}

function isLine(line: Line): boolean {
  return line.every((point) => Number.isFinite(point[0] + point[1]));
}

function areCosts(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!(values[i] >= 0)) return false;
  return true;
}

/** Infinity is a closed way. */
function checkedCosts(container: Container, section: Section, count: number): Float64Array {
  const costs = container.array(section, 'f64', count);
  container.check(areCosts(costs));
  return costs;
}

function openGraph(
  container: Container,
  { ends, isLaterFirst, weight: section }: SavedGraph,
  nodeCount: number,
): Graph {
  const count = ends ? container.lengthOf(section) : (nodeCount * (nodeCount - 1)) / 2;
  const weight =
    section[0] === 'u16'
      ? new Float64Array(container.array(section, 'u16', count))
      : checkedCosts(container, section, count);
  if (ends)
    return {
      nodeCount,
      from: container.indexes(ends[0], count, nodeCount),
      to: container.indexes(ends[1], count, nodeCount),
      weight,
    };
  const [earlier, later] = [new Int32Array(count), new Int32Array(count)];
  for (let high = 1, edge = 0; high < nodeCount; high++) {
    later.fill(high, edge, edge + high);
    for (let low = 0; low < high; low++) earlier[edge++] = low;
  }
  return { nodeCount, from: isLaterFirst ? later : earlier, to: isLaterFirst ? earlier : later, weight };
}

function openEdgeIds(container: Container, { edgeIds, edgeNumbers }: SavedNetwork, count: number): Column | undefined {
  if (edgeIds) {
    const { at, length, numberOf } = openIds(container, edgeIds);
    container.check(length === count);
    return Object.assign((edge: number) => at(edge), { isDistinct: true, rowOf: numberOf });
  }
  if (!edgeNumbers) return undefined;
  const numbers = lazy(() => container.array(edgeNumbers, 'i32', count));
  const rowOf = (id: string) => (/^e(0|[1-9]\d*)$/.test(id) ? binarySearch(numbers(), Number(id.slice(1))) : NONE);
  return Object.assign((edge: number) => `e${numbers()[edge]}`, { isDistinct: true, rowOf });
}

function openPositions(
  container: Container,
  saved: NonNullable<SavedNetwork['positions']>,
  count: number,
  system: System | undefined,
): Positions {
  const { kind, unit, metresUp, columns, z } = saved;
  const [x, y] = [saved.x, saved.y].map((section) => lazy(() => container.array(section, 'f64', count)));
  container.check(
    COORDINATE_KINDS.includes(kind) &&
      (columns === undefined || Array.isArray(columns)) &&
      (saved.system === undefined || typeof saved.system.name === 'string'),
  );
  return {
    ...{ kind, unit, metresUp, columns },
    get x() {
      return x();
    },
    get y() {
      return y();
    },
    z: z && container.array(z, 'f64', count),
    system: saved.system && {
      ...saved.system,
      toLonLat: system?.toLonLat,
      fromLonLat: system?.fromLonLat,
      doubtAt: system?.doubtAt,
    },
  };
}

function openTravel(
  container: Container,
  saved: NonNullable<SavedNetwork['travel']>,
  { nodeCount, from }: Graph,
): TravelRules {
  const { mode, banned, barriers, leftOut, isInMainPart, copies } = saved;
  container.check(
    banned.every((arcs) => arcs.length > 1 && arcs.every((arc) => isIndex(arc, 2 * from.length))) &&
      barriers.every((node) => isIndex(node, nodeCount)),
  );
  return {
    ...{ mode, banned, barriers },
    leftOut: leftOut && {
      ids: openIds(container, leftOut.ids),
      get x() {
        return container.array(leftOut.x, 'f64');
      },
      get y() {
        return container.array(leftOut.y, 'f64');
      },
    },
    copies:
      copies &&
      (() => {
        const nodeOf = container.indexes(copies.nodeOf, undefined, nodeCount);
        const arcOf = container.indexes(copies.arcOf, undefined, 2 * from.length, NONE);
        const [tails, heads] = [copies.from, copies.to].map((ends) =>
          container.indexes(ends, arcOf.length, nodeCount + nodeOf.length),
        );
        return { nodeOf, arcOf, from: tails, to: heads };
      }),
    isInMainPart: isInMainPart && (() => container.array(isInMainPart, 'u8', from.length)),
  };
}

function openShapes(
  container: Container,
  saved: NonNullable<SavedNetwork['shapes']>,
  { from, to }: Graph,
  positions: Positions | undefined,
): Geometry['shapeOf'] {
  const { axes } = saved;
  container.check(axes === 2 || axes === 3);
  const arrays = lazy(() => {
    const points = container.array(saved.points, 'f64');
    return {
      points,
      starts: container.indexes(saved.starts, from.length + 1, points.length / axes + 1),
      isStraight: container.array(saved.isStraight, 'u8', from.length),
    };
  });
  return (edge) => {
    const { points, starts, isStraight } = arrays();
    if (isStraight[edge] && positions)
      return [from[edge], to[edge]].map((node) => [positions.x[node], positions.y[node]]);
    const pointAt = (_: unknown, i: number) =>
      Array.from(points.subarray(axes * (starts[edge] + i), axes * (starts[edge] + i + 1)));
    return starts[edge + 1] > starts[edge]
      ? Array.from({ length: starts[edge + 1] - starts[edge] }, pointAt)
      : undefined;
  };
}

function openBackground(container: Container, section: Section): Geometry['background'] {
  const shapes: NonNullable<Geometry['background']> = JSON.parse(
    new TextDecoder().decode(container.array(section, 'u8')),
  );
  container.check(shapes.every(({ rings }) => rings.length > 0 && rings.every(isLine)));
  return shapes;
}

/** The comparison reads these from WebAssembly's memory, where nothing would stop it at the end of a row. */
function openProfiles(
  container: Container,
  saved: NonNullable<SavedNetwork['profiles']>,
  count: number,
): PackedProfiles {
  const { wideCount, rowWords, hasGaps } = saved;
  const [bits, words] = [container.array(saved.bits, 'u8'), container.array(saved.words, 'i32')];
  const size = bits.reduce((sum, planes, stripe) => sum + (planes + 1) * (stripe < wideCount ? WIDE : NARROW), 0);
  container.check(isIndex(wideCount, bits.length + 1) && rowWords === size && !bits.includes(0));
  const rowOf = container.indexes(saved.rowOf, count, size > 0 ? Math.floor(words.length / size) : 1);
  return { rowOf, bits, wideCount, rowWords, words, hasGaps };
}
