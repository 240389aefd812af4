// Buildings, water and parks of OpenStreetMap, and its shores, rivers and railways.

import type { Point } from '../../core/plane/segments.js';
import type { BackgroundShape } from '../../network/geometry.js';
import { kindOfArea, MAX_BACKGROUND_VERTICES } from './background.js';
import { joinedWays } from './osm-rings.js';
import type { Member, Tags } from './osm-sink.js';

function kindOf({
  building,
  natural,
  waterway,
  landuse,
  leisure,
  railway,
  tunnel,
}: Tags): BackgroundShape['kind'] | undefined {
  if (building !== undefined && building !== 'no') return 'building';
  if (natural === 'coastline' || (!tunnel && (/^(river|canal)$/.test(waterway) || railway === 'rail'))) return 'line';
  const kind = kindOfArea([natural, waterway === 'riverbank' && 'water', landuse, leisure].join(' '));
  return kind === 'land' ? undefined : kind;
}

export class OsmBackground {
  /** Any way may be part of an area, since relations come last. */
  readonly #ways = new Map<number, readonly number[]>();
  readonly #found: { kind: BackgroundShape['kind']; outer: number[]; inner: number[] }[] = [];
  #size = 0;

  way(id: number, nodes: ArrayLike<number>, tags: Tags): void {
    this.#size += tags.highway === undefined ? nodes.length : 0;
    if (tags.highway !== undefined || this.#size > MAX_BACKGROUND_VERTICES) return;
    const kind = this.#ways.has(id) ? undefined : kindOf(tags);
    this.#ways.set(id, Array.from(nodes));
    if (kind) this.#found.push({ kind, outer: [id], inner: [] });
  }

  relation(members: readonly Member[], tags: Tags): void {
    const kind = tags.type === 'multipolygon' ? kindOf(tags) : undefined;
    const [outer, inner] = [false, true].map((isInner) =>
      members
        .filter(({ type, role }) => type === 'way' && (role === 'inner') === isInner)
        .map(({ ref }) => Number(ref)),
    );
    if (kind) this.#found.push({ kind, outer, inner });
  }

  /** An area that the file cuts off is left out. */
  shapes(placeOf: (id: number) => Point | undefined): BackgroundShape[] {
    if (this.#size > MAX_BACKGROUND_VERTICES) return [];
    return this.#found.flatMap(({ kind, outer, inner }) => {
      const ringsOf = (ways: number[]) =>
        joinedWays(ways.map((way) => this.#ways.get(way) ?? [NaN])).flatMap((nodes) => {
          const points = nodes.map(placeOf).filter((point) => point !== undefined);
          return kind === 'line' || (points.length === nodes.length && nodes[0] === nodes.at(-1)) ? [points] : [];
        });
      const outlines = ringsOf(outer);
      return outlines.map((ring) => ({ kind, rings: [ring, ...(outlines.length === 1 ? ringsOf(inner) : [])] }));
    });
  }
}
