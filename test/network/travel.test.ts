import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readNetwork, writeNetwork } from '../../src/formats/index.js';
import { describeCorpus } from '../support/corpus.js';
import { range, seeded } from '../support/graphs.js';
import { osmXml } from '../support/maps.js';
import { errorOf } from '../support/naive.js';
import { refusal } from '../support/networks.js';

/** A grid with gaps, one-way streets, bollards, and restrictions through nodes and through ways. Each way is one piece. */
function randomMap(below) {
  const side = 4;
  const nodes = range(side * side).map((i) => [
    i + 1,
    (100 * (i % side) + below(30)) / 1e5,
    (100 * Math.floor(i / side) + below(30)) / 1e5,
  ]);
  const ways = nodes
    .flatMap(([id]) => [...(id % side ? [[id, id + 1]] : []), ...(id + side <= nodes.length ? [[id + side, id]] : [])])
    .filter(() => below(5) > 0)
    .map((ends, i) => ({ id: 101 + i, ends, isOneWay: below(6) === 0 }));
  const arcs = ways.flatMap((way) =>
    [way.ends, way.ends.toReversed()].map(([tail, head], i) => ({ way, tail, head, isOpen: i === 0 || !way.isOneWay })),
  );
  const restrictions = range(8).flatMap(() => {
    const walk = [arcs[below(arcs.length)]];
    for (let more = 1 + below(3); more > 0; more--) {
      const onward = arcs.filter(({ tail, way }) => tail === walk.at(-1).head && !walk.some((arc) => arc.way === way));
      if (onward.length > 0) walk.push(onward[below(onward.length)]);
    }
    return walk.length > 1 ? [{ walk, isOnly: below(4) === 0 }] : [];
  });
  const bollard = 1 + below(nodes.length);
  const member = (type, ref, role) => `<member type="${type}" ref="${ref}" role="${role}"/>`;
  const relations = restrictions.map(({ walk, isOnly }, i) => {
    const via =
      walk.length === 2
        ? member('node', walk[0].head, 'via')
        : walk
            .slice(1, -1)
            .map(({ way }) => member('way', way.id, 'via'))
            .join('');
    const tags = `<tag k="type" v="restriction"/><tag k="restriction" v="${isOnly ? 'only' : 'no'}_left_turn"/>`;
    return `<relation id="${i + 1}">${member('way', walk[0].way.id, 'from')}${via}${member('way', walk.at(-1).way.id, 'to')}${tags}</relation>`;
  });
  const text = osmXml(
    nodes,
    ways.map(({ id, ends, isOneWay }) => [id, ends, { highway: 'residential', oneway: isOneWay ? 'yes' : 'no' }]),
  )
    .replace(new RegExp(`(<node id="${bollard}" [^/]*)/>`), '$1><tag k="barrier" v="bollard"/></node>')
    .replace('</osm>', `${relations.join('')}</osm>`);
  return { text, ways, arcs, restrictions, bollard, ids: [...new Set(arcs.map(({ tail }) => tail))] };
}

/** Dijkstra's algorithm over the last three arcs travelled. */
function naiveDistances({ arcs, restrictions, bollard }, costOf, start) {
  const mayTake = (past, arc) => {
    const isBack = past.at(-1)?.way === arc.way;
    if (
      past.length > 0 && arc.tail === bollard
        ? !isBack
        : isBack && arcs.filter(({ tail }) => tail === arc.tail).length === 2
    )
      return false;
    const endsWith = (walk) => walk.every((step, i) => past.at(i - walk.length) === step);
    return restrictions.every(({ walk, isOnly }) =>
      isOnly
        ? walk.every((step, i) => i === 0 || !endsWith(walk.slice(0, i)) || step === arc)
        : !(endsWith(walk.slice(0, -1)) && walk.at(-1) === arc),
    );
  };
  const [distances, settled, open] = [new Map(), new Set(), [{ node: start, past: [], cost: 0 }]];
  while (open.length > 0) {
    const { node, past, cost } = open.sort((a, b) => b.cost - a.cost).pop();
    const key = past.map((arc) => arcs.indexOf(arc)).join();
    if (settled.has(key) || cost === Infinity) continue;
    settled.add(key);
    if (!distances.has(node)) distances.set(node, cost);
    for (const arc of arcs.filter((some) => some.tail === node && some.isOpen && mayTake(past, some)))
      open.push({ node: arc.head, past: [...past, arc].slice(-3), cost: cost + costOf(arc.way) });
  }
  return distances;
}

const near = (cost) => (cost === undefined || cost === Infinity ? null : expect.closeTo(cost, 5));

it.each(range(40))('obeys turns and barriers as an edge-based search does, on map %i', async (seed) => {
  const below = seeded(1000 + 77 * seed);
  const map = randomMap(below);
  const { network } = await readNetwork(map.text, { mode: 'car' });
  if (seed % 2 === 1) network.prepare();
  const lengths = new Map(
    JSON.parse(writeNetwork(network, 'json')).edges.map(({ weight }, i) => [map.ways[i], weight]),
  );
  const [closed, slow] = [0, 1].map(() => map.ways[below(map.ways.length)]);
  for (const changes of [undefined, { forbid: [closed.ends], factor: [[slow.ends, 3]] }]) {
    const costOf = (way) =>
      changes && way === closed ? Infinity : lengths.get(way) * (changes && way === slow ? 3 : 1);
    const rows = map.ids.map((start) => naiveDistances(map, costOf, start));
    expect(network.matrix(map.ids, map.ids, changes).costs).toEqual(
      rows.map((row) => map.ids.map((id) => near(row.get(id)))),
    );
    const [a, b] = map.ids;
    for (const id of map.ids) {
      const { cost, edges } = network.distance(a, id, changes);
      expect([cost, edges.reduce((sum, { weight }) => sum + weight, 0)]).toEqual([
        near(rows[0].get(id)),
        near(rows[0].get(id) ?? 0),
      ]);
    }
    const reached = network.within(a, 350, changes).map(({ to }) => Number(to));
    expect(reached).toEqual([...rows[0]].filter(([, cost]) => cost <= 350).map(([id]) => id));
    const [places, least] = [map.ids.slice(-4), (costs) => near(Math.min(...costs.map((cost) => cost ?? Infinity)))];
    expect(network.closest([a, b], places, changes)?.cost ?? null).toEqual(
      least(places.flatMap((id) => [rows[0].get(id), rows[1].get(id)])),
    );
    expect(network.meet(a, b, places, changes).cost).toEqual(
      least(places.map((id) => rows[0].get(id) + rows[1].get(id) || Infinity)),
    );
    expect(network.closestEach(map.ids, map.ids, { ...changes, other: true }).map(({ cost }) => cost)).toEqual(
      rows.map((row, i) => least(map.ids.filter((_, j) => j !== i).map((id) => row.get(id)))),
    );
  }
  // Places along streets give one answer, whichever question asks.
  const spots = range(3).map(() => `${below(330) / 1e5},${below(330) / 1e5}`);
  const direct = spots.map((from) => spots.map((to) => network.distance(from, to)));
  expect(network.matrix(spots).costs).toEqual(direct.map((row) => row.map(({ cost }) => near(cost ?? Infinity))));
  for (const { cost, edges } of direct.flat())
    expect(edges.reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo(cost ?? 0, 5);
  for (const { id, stranded, extra } of network
    .impact([spots.slice(0, 2)])
    .edges.filter(() => direct[0][1].cost !== null)) {
    const { difference } = network.distance(spots[0], spots[1], { forbid: [id] });
    expect([stranded, extra]).toEqual([+(difference === null), near(difference ?? 0)]);
  }
});

const PATHS = osmXml(
  [
    [1, 0, 0],
    [2, 0.01, 0],
    [3, 0.01, 0.01],
  ],
  [
    [7, [1, 2], { highway: 'residential', maxspeed: 'fast' }],
    [8, [2, 3], { highway: 'steps' }],
  ],
);

it('answers with no route for a node that the mode cannot reach', async () => {
  const { network, notices } = await readNetwork(PATHS, { mode: 'car', speed: 'usual' });
  expect([network.distance(1, 3).cost, network.unit, notices.join()]).toEqual([
    null,
    's',
    expect.stringMatching(/missing or unknown for 1 line/),
  ]);
  expect(errorOf(() => network.distance(1, 2, { directed: false })).message).toMatch(/always directed/);
});

it('refuses a mode with no tags, and a speed with no lengths', async () => {
  expect(await refusal('from,to,length\na,b,1', { mode: 'car' })).toMatch(/no highway tag/);
  expect(await refusal('from,to,cost\na,b,1', { speed: 30, weight: 'cost' })).toMatch(/needs lengths/);
  expect(await refusal(PATHS, { speed: 'usual' })).toMatch(/Add --mode/);
});

it('cuts an area where its radius ends', async () => {
  const { network } = await readNetwork(PATHS, { mode: 'foot' });
  const [[ring], ...others] = network.area('0.005,0.0001', 300).coordinates;
  const metres = ring.map(([lon]) => 111_320 * (lon - 0.005));
  expect([others, ring[0]]).toEqual([[], ring.at(-1)]);
  expect([Math.min(...metres), Math.max(...metres)]).toEqual([expect.closeTo(-340, -1), expect.closeTo(340, -1)]);
});

describeCorpus('pairs in Helsinki', 'travel', (folder) => {
  const rows = readFileSync(join(folder, 'helsinki.pairs.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(','));
  it.each([
    ['car', 3],
    ['bike', 3],
    ['foot', 3],
    ['bike', 4, 'usual'],
    ['foot', 4, 'usual'],
  ])('agree for %s, in column %i', async (mode, column, speed) => {
    const { network } = await readNetwork(readFileSync(join(folder, '../maps/helsinki.osm.pbf')), { mode, speed });
    const isRight = (row, { cost }) => (row[column] === '' ? cost === null : Math.abs(cost / row[column] - 1) < 1e-3);
    expect(rows.filter((row) => row[0] === mode && !isRight(row, network.distance(row[1], row[2])))).toEqual([]);
  });
});
