import type { Context } from './context.js';
import { finiteOrNull, Route } from './route.js';
import type { Selection } from './selection.js';

/** Where two people meet most cheaply. */
export class Meeting {
  /** What both travel together. Null, as is `place`, if they can reach no place. */
  readonly cost: number | null;
  readonly place: string | null;
  readonly #findRoutes: () => Route[];
  #routes: Route[] | undefined;

  /** @internal */
  constructor(context: Context, a: number, b: number, at: Selection) {
    const { cost, place } = context.indexes.meeter(at.kind.places).meet(a, b, at.kind.kind);
    this.cost = finiteOrNull(cost);
    this.place = place < 0 ? null : context.nodes.ids[place];
    this.#findRoutes = () => (place < 0 ? [] : [a, b].map((start) => new Route(context, start, place)));
  }

  /** Each person's way to the place, whose cost is that person's share. Empty if there is no place. */
  get routes(): readonly Route[] {
    this.#routes ??= this.#findRoutes();
    return this.#routes;
  }

  toJSON(): Pick<Meeting, 'cost' | 'place' | 'routes'> {
    return { cost: this.cost, place: this.place, routes: this.routes };
  }
}
