import { withRoom } from '../../core/base/arrays.js';
import type { Attributes, Fields } from '../../network/attributes.js';
import { rearranged } from '../../network/attributes.js';
import type { Coordinates } from '../../network/geometry.js';
import { RecordStore } from '../model/record-store.js';
import { Shapes } from './shapes.js';

/** The features of one kind. */
export interface Features {
  readonly count: number;
  readonly shapes: Shapes;
  readonly attributes: Attributes;
  /** The number that each has in its file. */
  readonly numbers: Int32Array;
  placeOf(feature: number): string;
}

/** A map, whatever it was stored as. */
export interface GeoMap {
  readonly points: Features;
  readonly lines: Features;
  readonly outlines: Features;
  /** For each ring of the outlines, whether it is a hole in the one before. */
  readonly isHole: readonly boolean[];
  /** How many features have no point and no line. */
  readonly skipped: number;
  readonly crs?: string;
  readonly coordinates?: Coordinates;
  readonly isGeoJson?: boolean;
  /** Whether Spanwise wrote it. */
  readonly isOwn?: boolean;
}

class FeatureList {
  readonly shapes = new Shapes();
  readonly store = new RecordStore();
  numbers = new Int32Array(64);
  count = 0;

  /** Returns whether the feature had a part of this kind. */
  end(fields: Fields | undefined, number: number): boolean {
    const { featureOf, partCount } = this.shapes;
    if (partCount === 0 || featureOf[partCount - 1] !== this.count) return false;
    if (fields) this.store.add(fields);
    this.numbers = withRoom(this.numbers, this.count + 1);
    this.numbers[this.count++] = number;
    return true;
  }
}

/** Takes the parts of a feature and then its fields, one feature after the other. */
export class FeatureCollector {
  readonly #placeOf: (number: number) => string;
  readonly #points = new FeatureList();
  readonly #lines = new FeatureList();
  readonly #outlines = new FeatureList();
  readonly #isHole: boolean[] = [];
  #current = this.#lines.shapes;
  #skipped = 0;

  constructor(placeOf: (number: number) => string) {
    this.#placeOf = placeOf;
  }

  point(x: number, y: number, z?: number): void {
    this.#points.shapes.startPart(this.#points.count);
    this.#points.shapes.add(x, y, z);
  }

  startLine(): void {
    this.#current = this.#lines.shapes;
    this.#current.startPart(this.#lines.count);
  }

  startRing(isHole: boolean): void {
    this.#current = this.#outlines.shapes;
    this.#current.startPart(this.#outlines.count);
    this.#isHole.push(isHole);
  }

  vertex(x: number, y: number, z?: number): void {
    this.#current.add(x, y, z);
  }

  endFeature(fields: Fields | undefined, number: number): void {
    const hasPoint = this.#points.end(fields, number);
    if (!this.#lines.end(fields, number) && !hasPoint) this.#skipped++;
    this.#outlines.end(fields, number);
  }

  /** `table` has the fields by the features' numbers, if they were not given one by one. */
  finish(table?: Attributes): GeoMap {
    const [points, lines, outlines] = [this.#points, this.#lines, this.#outlines].map(
      ({ count, shapes, store, numbers: all }): Features => {
        const numbers = all.subarray(0, count);
        const attributes = table && count > 0 ? rearranged(table, numbers) : store.columns();
        return { count, shapes, numbers, attributes, placeOf: (feature) => this.#placeOf(numbers[feature]) };
      },
    );
    return { points, lines, outlines, isHole: this.#isHole, skipped: this.#skipped };
  }
}
