import { differenceOf, finiteOrNull, Route } from './route.js';
import type { Routing } from './routing.js';
import type { Kind } from './selection.js';

/** Where two people meet most cheaply. */
export class Meeting {
  /** What both travel together. Null, as is `place`, if they can reach no place. */
  readonly cost: number | null;
  readonly place: string | null;
  /** Only under changes: the cost less that of the unchanged answer. Null if either has no place. */
  declare readonly difference?: number | null;
  readonly #findRoutes: () => Route[];
  #routes: Route[] | undefined;

  /** @internal */
  constructor(routing: Routing, starts: readonly number[], { places, kind }: Kind) {
    const meet = (some: Routing) => some.meetingFinder(places).meet(starts[0], starts[1], kind);
    const { cost, place } = meet(routing);
    this.cost = finiteOrNull(cost);
    this.place = place < 0 ? null : routing.naming.nodes.id(place);
    if (routing.unchanged) this.difference = differenceOf(cost, meet(routing.unchanged).cost);
    this.#findRoutes = () => (place < 0 ? [] : starts.map((start) => new Route(routing, start, place)));
  }

  /** Each person's way to the place, whose cost is that person's share. Empty if there is no place. */
  get routes(): readonly Route[] {
    this.#routes ??= this.#findRoutes();
    return this.#routes;
  }

  toJSON(): Pick<Meeting, 'cost' | 'difference' | 'place' | 'routes'> {
    const { cost, difference, place, routes } = this;
    return { cost, ...(difference !== undefined && { difference }), place, routes };
  }
}
