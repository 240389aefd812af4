import { lazy } from '../../lazy/value.js';
import type { MetricSpace } from '../points/kd-tree.js';
import { NO_LIMIT } from '../points/row-scan.js';
import type { StartWorkers } from './comparer.js';
import { comparerOf } from './comparer.js';
import type { PackedProfiles } from './packing.js';

/** What a program with threads and a screen can offer to long comparisons. */
export interface ComparisonHelp {
  readonly startWorkers?: StartWorkers;
  /** Hears the share of all pairs that is done. The last call has 1. */
  readonly onProgress?: (share: number) => void;
}

/** Samples as points, at the number of loci at which they differ. */
export function profileSpace(packed: PackedProfiles, { startWorkers, onProgress }: ComparisonHelp = {}): MetricSpace {
  const { rowOf } = packed;
  const comparer = lazy(() => comparerOf(packed, startWorkers));
  return {
    count: rowOf.length,
    xyz: new Float64Array(0),
    distance: (a, b) => comparer().count(rowOf[a], rowOf[b], NO_LIMIT),
    bend: () => Infinity,
    tolerance: 0,
    rows: {
      classOf: rowOf,
      isMetric: !packed.hasGaps,
      distances: (batch, others, limits) => comparer().countAll(batch, others, limits),
      onProgress,
    },
  };
}
