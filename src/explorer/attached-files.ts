// The files that questions name, and the obstacles that were drawn, which count as one.

import { isCompanion } from '../formats/open/companions.js';
import type { Obstacle, Shape } from '../network/courses.js';
import type { Geometry } from '../network/geometry.js';
import type { Argument } from '../questions/argument.js';
import { textsOf } from '../questions/argument.js';
import type { Attachment } from '../questions/attachments.js';
import type { Questions } from './questions.js';
import type { Saved } from './saved.js';
import type { WorkerClient } from './worker-client.js';

export const DRAWN = 'drawn';

export class AttachedFiles {
  readonly byName: Map<string, Attachment>;
  readonly #engine: WorkerClient;
  readonly #questions: Questions;
  readonly #onChange: () => void;

  constructor(saved: Saved['attachments'], engine: WorkerClient, questions: Questions, onChange: () => void) {
    this.byName = new Map(saved);
    [this.#engine, this.#questions, this.#onChange] = [engine, questions, onChange];
  }

  /** Reads a file, with its companions, and names it in the question. Returns the notices. */
  async attach(argument: Argument, files: File[]): Promise<string[]> {
    const { attachment, notices } = await this.#engine.call('readAttachment', argument, files);
    await this.#use(argument.name, (files.find((file) => !isCompanion(file.name)) ?? files[0]).name, attachment);
    return notices;
  }

  /** Adds to the question's obstacles. Between points, those are bare rings. */
  addObstacle(shape: Shape, isPoints: boolean): Promise<void> {
    const [name] = textsOf(this.#questions.current.values.obstacles);
    const earlier = (this.byName.get(name) ?? []) as Obstacle[];
    const added = isPoints ? (shape.coordinates[0] as Obstacle) : shape;
    return this.#use('obstacles', `${DRAWN}.geojson`, [...earlier, added]);
  }

  async #use(argument: string, given: string, attachment: Attachment): Promise<void> {
    // Kept scenarios may still name an earlier file of this name.
    let name = given;
    for (let copy = 2; this.byName.has(name); copy++) name = given.replace(/(\.\w+)?$/, `-${copy}$1`);
    this.byName.set(name, attachment);
    this.#onChange();
    await this.#engine.call('remember', [[name, attachment]]);
    this.#questions.change({ [argument]: name });
  }
}

/** In the network's own system, which the file names. */
export function geoJsonOf(obstacles: readonly Obstacle[], { positions }: Geometry): Blob {
  const name = positions?.kind === 'lonlat' ? undefined : positions?.system?.name;
  const features = obstacles.map((obstacle) => ({
    type: 'Feature',
    properties: {},
    geometry: Array.isArray(obstacle) ? { type: 'Polygon', coordinates: [obstacle] } : obstacle,
  }));
  const crs = name?.startsWith('EPSG:') ? { type: 'name', properties: { name } } : undefined;
  return new Blob([JSON.stringify({ type: 'FeatureCollection', crs, features })]);
}
