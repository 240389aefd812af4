// What the directory of a saved network holds. It is a stored format: a change of meaning needs a new version.

import type { Side } from '../../core/hierarchy/metric.js';
import type { UpwardArcs } from '../../core/hierarchy/structure.js';
import type { PackedProfiles } from '../../core/profiles/packing.js';
import type { TurnCopies } from '../../core/routes/turn-expansion.js';
import type { NetworkData, TravelRules } from '../../network/data.js';
import type { Positions, System } from '../../network/geometry.js';
import type { SavedColumn, SavedIds } from './columns.js';
import type { Section } from './container.js';

/** How the source was read. */
export interface SavedReading {
  readonly choices: Readonly<Record<string, string>>;
  readonly notices: readonly string[];
  /** The options that were given. A further file stands as the checksum of its content. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** The weights are in the narrowest type that holds them. */
export interface SavedGraph {
  /** Absent in a full matrix, whose edges are all pairs, by their later node and then their earlier. */
  readonly ends?: readonly [from: Section, to: Section];
  /** There: whether each edge starts at its later node. */
  readonly isLaterFirst?: boolean;
  readonly weight: Section;
}

/** As `Shortcuts`. They only save time: a reader that cannot use them makes its own from the order. */
export interface SavedShortcuts extends Record<keyof UpwardArcs, Section> {
  readonly scale: number;
  readonly up: Record<keyof Side, Section>;
  /** Absent if routes take every edge both ways. */
  readonly down?: Record<keyof Side, Section>;
}

type Plain = 'weightColumn' | 'unit' | 'hasTerminals' | 'spurCount' | 'isMatrix' | 'root' | 'obstacles' | 'border';

/** What is saved as it is. */
export function plainFieldsOf(network: Pick<NetworkData, Plain>): Pick<NetworkData, Plain> {
  const { weightColumn, unit, hasTerminals, spurCount, isMatrix, root, obstacles, border } = network;
  return { weightColumn, unit, hasTerminals, spurCount, isMatrix, root, obstacles, border };
}

export interface SavedNetwork extends Pick<NetworkData, Plain> {
  readonly nodeIds: SavedIds;
  readonly nodeAttributes: readonly (readonly [string, SavedColumn])[];
  readonly graph: SavedGraph;
  /** Null for one that only repeats the weights. */
  readonly edgeAttributes: readonly (readonly [string, SavedColumn | null])[];
  /** Ids that the input gave, if all differ. */
  readonly edgeIds?: SavedIds;
  /** In their place, if they are `e` and these numbers, which ascend. */
  readonly edgeNumbers?: Section;
  readonly edgeAliases: readonly SavedColumn[];
  /** An absent side costs what the weights do. */
  readonly directions?: { readonly forward?: Section; readonly backward?: Section; readonly areStated?: boolean };
  readonly twins?: Section;
  /** Or the error that asking for them gives. */
  readonly lengths?: { readonly weight: Section; readonly unit?: string } | string;
  readonly travel?: Omit<TravelRules, 'leftOut' | 'isInMainPart' | 'copies'> & {
    readonly copies?: Record<keyof TurnCopies, Section>;
    readonly leftOut?: { readonly ids: SavedIds; readonly x: Section; readonly y: Section };
    readonly isInMainPart?: Section;
  };
  readonly positions?: Omit<Positions, 'x' | 'y' | 'z' | 'system'> & {
    readonly x: Section;
    readonly y: Section;
    readonly z?: Section;
    readonly system?: Omit<System, 'toLonLat' | 'fromLonLat' | 'doubtAt'> & { readonly isConvertible: boolean };
  };
  readonly hasRuler: boolean;
  readonly mayBend?: Section;
  /** An edge's points run from its start up to the next edge's. One with none is straight, if `isStraight` says so. */
  readonly shapes?: {
    readonly starts: Section;
    readonly points: Section;
    readonly axes: number;
    readonly isStraight: Section;
  };
  /** As JSON. */
  readonly background?: Section;
  readonly isPoints: boolean;
  readonly profiles?: Omit<PackedProfiles, 'rowOf' | 'bits' | 'words'> & Record<'rowOf' | 'bits' | 'words', Section>;
  /** The indexes. */
  readonly forest?: SavedGraph;
  readonly routeOrder?: Section;
  readonly shortcuts?: SavedShortcuts;
}

export interface Directory {
  readonly network: SavedNetwork;
  readonly reading?: SavedReading;
}
