import type { Router } from '../core/routes/router.js';
import type { Naming } from './edges.js';
import { finiteOrNull, Route } from './route.js';

/** Where two people meet most cheaply. */
export class Meeting {
  /** What both travel together. Null, as is `place`, if they can reach no place. */
  readonly cost: number | null;
  readonly place: string | null;
  readonly #findRoutes: () => Route[];
  #routes: Route[] | undefined;

  /** @internal */
  constructor(
    naming: Naming,
    router: Router,
    starts: readonly number[],
    { cost, place }: { cost: number; place: number },
  ) {
    this.cost = finiteOrNull(cost);
    this.place = place < 0 ? null : naming.nodes.id(place);
    this.#findRoutes = () => (place < 0 ? [] : starts.map((start) => new Route(naming, router, start, place)));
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
