// A wind farm in OpenStreetMap: its generators and substations as points, and its plant's outline as the border.

import type { Point } from '../../core/plane/segments.js';
import { isInRing, orientation } from '../../core/plane/segments.js';
import { asIds } from '../../network/data.js';
import type { Line } from '../../network/geometry.js';
import { counted } from '../../text/phrases.js';
import { WGS84 } from '../geo/measure.js';
import type { Draft } from '../model/draft.js';
import { NO_EDGES } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { RecordStore } from '../model/record-store.js';
import { LongIds } from './osm-ids.js';
import { joinedWays } from './osm-rings.js';
import type { Member, OsmSink, Tags } from './osm-sink.js';

/** What an object is in the power grid, also while it is being built. */
export function powerOf(tags: Tags): string | undefined {
  return tags['construction:power'] ?? (tags.power === 'construction' ? tags.construction : tags.power);
}

interface Entry {
  readonly version: number;
  readonly tags: Tags;
}

type Site = { readonly id: string; readonly type: string; readonly tags: Tags; readonly point: Point };

export class FarmCollector implements OsmSink {
  readonly ids = new LongIds();
  readonly wantsRelations = true;
  readonly #nodes = new Map<number, Entry & { readonly point: Point }>();
  readonly #ways = new Map<number, Entry & { readonly nodes: readonly number[] }>();
  readonly #relations = new Map<string, Entry & { readonly members: readonly Member[] }>();
  readonly #reading: Reading;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  node(id: number, longitude: number, latitude: number, tags: Tags = {}, version = 0): void {
    keepLatest(this.#nodes, id, { version, tags, point: [longitude, latitude] });
  }

  way(id: number, nodes: readonly number[], tags: Tags, version = 0): void {
    keepLatest(this.#ways, id, { version, tags, nodes: [...nodes] });
  }

  relation(id: string, members: readonly Member[], tags: Tags, version = 0): void {
    keepLatest(this.#relations, id, { version, tags, members });
  }

  finish(): Draft {
    const { notices, choices } = this.#reading;
    const generators = this.#sitesOf('generator');
    const turbines = generators.filter(({ tags }) => (tags['generator:source'] ?? 'wind').includes('wind'));
    if (turbines.length === 0)
      throw badInput(
        'there are no roads, and none of the generators is a wind turbine. Choose ways by a tag, as in --where "power=*".',
      );
    if (turbines.length < generators.length)
      notices.push(`Left out ${counted(generators.length - turbines.length, 'generator')} whose source is not wind.`);
    const stations = this.#sitesOf('substation');
    const sites = [...turbines, ...(stations.length > 0 ? stations : this.#sitesOf('transformer'))];
    const plants = this.#areasOf('plant');
    const outers = plants.flatMap(({ outer }) => outer);
    const around =
      outers.length > 1 ? outers.filter((ring) => turbines.every(({ point }) => isInRing(ring, point))) : outers;
    if (outers.length > 1 && around.length !== 1)
      notices.push(`The farm has ${outers.length} separate borders, so cables are not kept inside them.`);
    choices.sites = 'generators and substations';
    const [tagStore, taken] = [new RecordStore(), new Set<string>()];
    for (const [i, { id, type, tags }] of sites.entries()) {
      tagStore.add({
        ...tags,
        ...(tags.ref && { label: tags.ref }),
        kind: i < turbines.length ? 'turbine' : 'substation',
      });
      taken.add(taken.has(id) ? `${type[0]}${id}` : id);
    }
    const [x, y] = [0, 1].map((axis) => Float64Array.from(sites, ({ point }) => point[axis]));
    return {
      ...NO_EDGES,
      nodeIds: asIds([...taken]),
      nodeAttributes: tagStore.columns(),
      positions: { x, y },
      crs: WGS84.name,
      isPoints: true,
      border: around.length === 1 ? around[0] : undefined,
      obstacles: plants.flatMap(({ inner }) => inner),
    };
  }

  /** An outline stands at its centre. */
  #sitesOf(power: string): Site[] {
    const nodes = [...this.#nodes].filter(([, { tags, point }]) => powerOf(tags) === power && !Number.isNaN(point[0]));
    return [
      ...nodes.map(([id, { tags, point }]) => ({ id: `${this.ids.written(id)}`, type: 'node', tags, point })),
      ...this.#areasOf(power).flatMap(({ outer: [ring], ...area }) =>
        ring ? [{ ...area, point: centroidOf(ring) }] : [],
      ),
    ];
  }

  #areasOf(power: string): (Omit<Site, 'point'> & { outer: Line[]; inner: Line[] })[] {
    const ways = [...this.#ways].filter(([, { tags }]) => powerOf(tags) === power);
    const relations = [...this.#relations].filter(([, { tags }]) => powerOf(tags) === power);
    return [
      ...ways.map(([id, { tags }]) => ({
        id: `${this.ids.written(id)}`,
        type: 'way',
        tags,
        outer: this.#ringsOf([id], `way ${this.ids.written(id)}`),
        inner: [],
      })),
      ...relations.map(([id, { tags, members }]) => {
        // In a relation of the type site, only the perimeter is an outline.
        const withRole = (...roles: string[]) =>
          this.#ringsOf(
            members
              .filter(({ type, role }) => type === 'way' && roles.includes(role))
              .map(({ ref }) => this.ids.find(ref)),
            `relation ${id}`,
          );
        return {
          id,
          type: 'relation',
          tags,
          outer: withRole('outer', 'perimeter', ...(tags.type === 'multipolygon' ? [''] : [])),
          inner: withRole('inner'),
        };
      }),
    ];
  }

  /** Joins ways end to end. What does not close is left out, with a notice. */
  #ringsOf(ways: readonly number[], place: string): Line[] {
    const rings: Line[] = [];
    for (const ring of joinedWays(ways.map((way) => this.#ways.get(way)?.nodes ?? [NaN]))) {
      const points = ring.map((node) => this.#nodes.get(node)?.point ?? [NaN, NaN]);
      if (ring.length > 3 && ring[0] === ring.at(-1) && !points.some(([x]) => Number.isNaN(x)))
        rings.push(points.slice(1));
      else
        this.#reading.notices.push(
          `An outline of ${place} is not closed, or lacks nodes, and was left out. Export it whole.`,
        );
    }
    return rings;
  }
}

/** The highest version counts, and of equals one with tags. */
function keepLatest<Id, Kept extends Entry>(entries: Map<Id, Kept>, id: Id, entry: Kept): void {
  const rank = ({ version, tags }: Entry) => 2 * version + +(Object.keys(tags).length > 0);
  const known = entries.get(id);
  if (!known || rank(entry) >= rank(known)) entries.set(id, entry);
}

function centroidOf(ring: Line): Point {
  const [first] = ring;
  const triangles = ring
    .slice(2)
    .map((corner, i) => ({ area: orientation(first, ring[i + 1], corner), corners: [ring[i + 1], corner] }));
  const total = triangles.reduce((sum, { area }) => sum + area, 0);
  return [0, 1].map(
    (axis) =>
      first[axis] +
      (triangles.reduce((sum, { area, corners: [a, b] }) => sum + area * (a[axis] + b[axis] - 2 * first[axis]), 0) /
        (3 * total) || 0),
  );
}
