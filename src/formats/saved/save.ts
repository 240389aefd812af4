// A network as the pieces of its saved file.

import { firstWhere, identity, indexesWhere, withRoom } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { type Graph, NONE } from '../../core/base/graph.js';
import type { Attributes, Column } from '../../network/attributes.js';
import type { LeftOut, NetworkData } from '../../network/data.js';
import { indexIds } from '../../network/data.js';
import { EdgeIds } from '../../network/edge-ids.js';
import { saveColumn, saveIds } from './columns.js';
import { ContainerWriter } from './container.js';
import type { Directory, SavedGraph, SavedNetwork, SavedReading } from './directory.js';
import { plainFieldsOf } from './directory.js';
import { saveRouteIndex } from './route-index.js';

export function savedPieces(data: NetworkData, reading?: SavedReading): Uint8Array[] {
  const writer = new ContainerWriter();
  return writer.finish({ network: saveNetwork(writer, data), reading } satisfies Directory);
}

function saveNetwork(writer: ContainerWriter, data: NetworkData): SavedNetwork {
  const { graph, positions, travel, profiles, weightColumn } = data;
  const [nodeCount, edgeCount] = [graph.nodeCount, graph.weight.length];
  const ofEdges = (column: Column) => saveColumn(writer, column, edgeCount);
  const columnsOf = <Saved>(attributes: Attributes, save: (column: Column, name: string) => Saved) =>
    [...attributes].map(([name, column]) => [name, save(column, name)] as const);
  const [directions, twins, isInMainPart] = [data.directions?.(), data.twins?.(), travel?.isInMainPart?.()];
  const copies = travel?.copies?.();
  const side = (costs: ArrayLike<number>) =>
    isEvery(edgeCount, (edge) => costs[edge] === graph.weight[edge]) ? undefined : writer.add(asFloats(costs));
  const repeatsWeights = (column: Column, name: string) =>
    name === weightColumn &&
    !column.typed &&
    !column.fault &&
    isEvery(edgeCount, (edge) => column(edge) === `${graph.weight[edge]}`);
  return {
    ...plainFieldsOf(data),
    nodeIds: saveIds(writer, data.nodeIds),
    nodeAttributes: columnsOf(data.nodeAttributes, (column) => saveColumn(writer, column, nodeCount)),
    graph: saveGraph(writer, graph),
    edgeAttributes: columnsOf(data.edgeAttributes, (column, name) =>
      repeatsWeights(column, name) ? null : ofEdges(column),
    ),
    ...saveEdgeIds(writer, data.edgeIds, edgeCount),
    edgeAliases: (data.edgeAliases ?? []).map(ofEdges),
    directions: directions && {
      forward: side(directions.forward),
      backward: side(directions.backward),
      areStated: directions.areStated,
    },
    twins: twins && writer.add(twins),
    lengths: saveLengths(writer, data),
    travel: travel && {
      ...travel,
      leftOut: travel.leftOut && saveLeftOut(writer, travel.leftOut, data),
      copies: copies && {
        nodeOf: writer.add(copies.nodeOf),
        arcOf: writer.add(copies.arcOf),
        from: writer.add(copies.from),
        to: writer.add(copies.to),
      },
      isInMainPart: isInMainPart && writer.add(isInMainPart),
    },
    positions: positions && {
      ...positions,
      x: writer.add(positions.x),
      y: writer.add(positions.y),
      z: positions.z && writer.add(positions.z),
      system: positions.system && { ...positions.system, isConvertible: positions.system.toLonLat !== undefined },
    },
    hasRuler: data.ruler !== undefined,
    mayBend: data.mayBend && writer.add(data.mayBend),
    shapes: saveShapes(writer, data),
    background: data.background?.length
      ? writer.add(new TextEncoder().encode(JSON.stringify(data.background)))
      : undefined,
    isPoints: data.space !== undefined,
    profiles: profiles && {
      ...profiles,
      rowOf: writer.add(profiles.rowOf),
      bits: writer.add(profiles.bits),
      words: writer.add(profiles.words),
    },
    forest: data.forest && saveGraph(writer, data.forest()),
    ...saveRouteIndex(writer, data.routeIndex),
  };
}

function isEvery(count: number, holds: (index: number) => boolean): boolean {
  return firstWhere(count, (index) => !holds(index)) === NONE;
}

function asFloats(values: ArrayLike<number>): Float64Array {
  return values instanceof Float64Array ? values : Float64Array.from(values);
}

function saveGraph(writer: ContainerWriter, graph: Graph): SavedGraph {
  const { from, to, weight } = graph;
  const isLaterFirst = from[0] > to[0];
  if (!isAllPairs(graph, isLaterFirst ? to : from, isLaterFirst ? from : to))
    return {
      ends: [writer.add(Int32Array.from(from)), writer.add(Int32Array.from(to))],
      weight: writer.add(asFloats(weight)),
    };
  const isShort = isEvery(weight.length, (edge) => (weight[edge] & 0xffff) === weight[edge]);
  return { isLaterFirst, weight: writer.add(isShort ? new Uint16Array(asFloats(weight)) : asFloats(weight)) };
}

function isAllPairs({ nodeCount, weight }: Graph, earlier: ArrayLike<number>, later: ArrayLike<number>): boolean {
  if (weight.length !== (nodeCount * (nodeCount - 1)) / 2) return false;
  for (let high = 1, edge = 0; high < nodeCount; high++)
    for (let low = 0; low < high; low++, edge++) if (earlier[edge] !== low || later[edge] !== high) return false;
  return true;
}

function saveEdgeIds(
  writer: ContainerWriter,
  given: Column | undefined,
  length: number,
): Pick<SavedNetwork, 'edgeIds' | 'edgeNumbers'> {
  const ids = new EdgeIds(length, given, []);
  if (!ids.areGiven) return {};
  const numbers = identity(length).map((edge) => Number(ids.of(edge).slice(1)));
  return isEvery(length, (edge) => ids.of(edge) === `e${numbers[edge]}` && !(numbers[edge] <= numbers[edge - 1]))
    ? { edgeNumbers: writer.add(numbers) }
    : { edgeIds: saveIds(writer, { length, at: (edge) => ids.of(edge) }) };
}

function saveLengths(writer: ContainerWriter, data: NetworkData): SavedNetwork['lengths'] {
  try {
    const lengths = data.lengths?.();
    return lengths && { weight: writer.add(lengths.weight), unit: lengths.unit };
  } catch (error) {
    if (error instanceof SpanwiseError) return error.message;
    throw error;
  }
}

function saveLeftOut(writer: ContainerWriter, { ids, x, y }: LeftOut, { nodeIds }: NetworkData) {
  const numberOf = indexIds(nodeIds);
  const nodes = indexesWhere(ids.length, (node) => numberOf(ids.at(node)) === NONE);
  const [east, north] = [x, y].map((axis) => writer.add(Float64Array.from(nodes, (node) => axis[node] ?? NaN)));
  return { ids: saveIds(writer, { length: nodes.length, at: (i) => ids.at(nodes[i]) }), x: east, y: north };
}

function saveShapes(
  writer: ContainerWriter,
  { shapeOf, positions, graph: { from, to } }: NetworkData,
): SavedNetwork['shapes'] {
  if (!shapeOf) return undefined;
  const [starts, isStraight] = [new Int32Array(from.length + 1), new Uint8Array(from.length)];
  const isAt = (point: readonly number[], node: number) =>
    point.length === 2 && point[0] === positions?.x[node] && point[1] === positions.y[node];
  let [points, count, axes] = [new Float64Array(64), 0, 2];
  for (let edge = 0; edge < from.length; edge++) {
    const shape = shapeOf(edge) ?? [];
    isStraight[edge] = +(shape.length === 2 && isAt(shape[0], from[edge]) && isAt(shape[1], to[edge]));
    for (const point of isStraight[edge] ? [] : shape) {
      // All the points of a map have as many axes.
      axes = point.length;
      points = withRoom(points, axes * (count + 1));
      points.set(point, axes * count++);
    }
    starts[edge + 1] = count;
  }
  return {
    starts: writer.add(starts),
    points: writer.add(points.subarray(0, axes * count)),
    axes,
    isStraight: writer.add(isStraight),
  };
}
