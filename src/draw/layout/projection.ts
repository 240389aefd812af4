// From a map's coordinates to the flat drawing, whose y runs downwards.

import { identity } from '../../core/base/arrays.js';
import type { Coordinates, Positions } from '../../network/geometry.js';

/** Plain data, so that a page can carry it. */
export interface MapProjection {
  readonly kind: Coordinates | 'world';
  /** For degrees: the middle of the map. The latitude is in radians. */
  readonly longitude: number;
  readonly latitude: number;
}

const RADIANS = Math.PI / 180;
/** The cosine of the widest angle from the centre at which a stereographic map still looks right. */
const WIDEST = Math.cos(60 * RADIANS);

/** A region keeps its angles, even at a pole or across the antimeridian. The whole world is drawn as a grid. */
export function projectionFor({ kind, x, y }: Positions): MapProjection {
  if (kind !== 'lonlat') return { kind, longitude: 0, latitude: 0 };
  const known = identity(x.length).filter((node) => !Number.isNaN(x[node] + y[node]));
  const sum = [0, 0, 0];
  for (const node of known) for (const [axis, part] of onSphere(x[node], y[node]).entries()) sum[axis] += part;
  const centre = {
    kind,
    longitude: Math.atan2(sum[1], sum[0]) / RADIANS,
    latitude: Math.atan2(sum[2], Math.hypot(sum[0], sum[1])),
  };
  return known.some((node) => seenFrom(centre, x[node], y[node]).height < WIDEST)
    ? { ...centre, kind: 'world' }
    : centre;
}

export function project(projection: MapProjection, x: number, y: number): [number, number] {
  const { kind, longitude } = projection;
  if (kind !== 'lonlat')
    return [kind === 'world' ? x - 360 * Math.round((x - longitude) / 360) : x, kind === 'layout' ? y : -y];
  const { east, north, height } = seenFrom(projection, x, y);
  return [east / (1 + height), -north / (1 + height)];
}

export function unproject(
  { kind, longitude, latitude }: MapProjection,
  across: number,
  down: number,
): [number, number] {
  if (kind !== 'lonlat') return [across, kind === 'layout' ? down : -down];
  const scale = 2 / (1 + across * across + down * down);
  const [east, north, height] = [across * scale, -down * scale, scale - 1];
  const [sine, cosine] = [Math.sin(latitude), Math.cos(latitude)];
  return [
    longitude + Math.atan2(east, height * cosine - north * sine) / RADIANS,
    Math.asin(north * cosine + height * sine) / RADIANS,
  ];
}

function seenFrom(
  { longitude, latitude }: MapProjection,
  x: number,
  y: number,
): Record<'east' | 'north' | 'height', number> {
  const [out, east, up] = onSphere(x - longitude, y);
  const [sine, cosine] = [Math.sin(latitude), Math.cos(latitude)];
  return { east, north: up * cosine - out * sine, height: out * cosine + up * sine };
}

function onSphere(longitude: number, latitude: number): number[] {
  const fromAxis = Math.cos(latitude * RADIANS);
  return [
    fromAxis * Math.cos(longitude * RADIANS),
    fromAxis * Math.sin(longitude * RADIANS),
    Math.sin(latitude * RADIANS),
  ];
}
