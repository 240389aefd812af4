import { capacitated } from './capacitated.js';
import type { PlanKind } from './kind.js';
import { rings } from './rings.js';
import { steiner } from './steiner.js';
import { streets } from './streets.js';
import { survivable } from './survivable.js';

/** The kinds of plan that take a search. The first that is asked for answers. If none is, the plan is a spanning tree. */
export const PLAN_KINDS: readonly PlanKind[] = [
  rings as PlanKind,
  survivable as PlanKind,
  streets as PlanKind,
  capacitated as PlanKind,
  steiner,
];
