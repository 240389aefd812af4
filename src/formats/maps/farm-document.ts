// What the two kinds of YAML for wind farms share.

import { parse, YAMLError } from 'yaml';
import type { Line } from '../../network/geometry.js';
import { decode } from '../bytes/encoding.js';
import { checkSize, MAX_ITEM_BYTES } from '../model/limits.js';
import { badInput } from '../model/reading.js';

export interface Place {
  readonly label: string;
  readonly point: number[];
}

export interface FarmLayout {
  readonly turbines: Place[];
  readonly substations: Place[];
  readonly borders: Line[];
  readonly obstacles: Line[];
  readonly crs?: string;
  readonly isDegrees?: boolean;
}

/** The value of `!include`. Only those that a layout needs are opened. */
export class Include {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }
}

/** The failsafe schema keeps every value as text, and so names such as 01. */
export function parseYaml(bytes: Uint8Array, folder: string): unknown {
  checkSize('a YAML file', bytes.length, MAX_ITEM_BYTES);
  try {
    const include = { tag: '!include', resolve: (path: string) => new Include(folder + path) };
    // YAML allows a lone CR as a line break, which the parser does not know.
    return parse(decode(bytes).replace(/\r\n?/g, '\n'), {
      schema: 'failsafe',
      customTags: [include],
      merge: true,
      logLevel: 'error',
    });
  } catch (error) {
    const line = error instanceof YAMLError && error.linePos ? `line ${error.linePos[0].line}: ` : '';
    throw badInput(`${line}this is not valid YAML (${(error as Error).message.split(/ at line|\n/)[0]}). Correct it.`);
  }
}
