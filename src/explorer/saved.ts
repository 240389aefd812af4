import { jsonText } from '../formats/write/text.js';
import type { Attachment } from '../questions/attachments.js';
import type { KeptPlan } from '../questions/comparison.js';

// What a page holds of its user's work. As with the payload, the page also holds the code that reads it.

/** An answer that was kept. */
export interface KeptScenario extends KeptPlan {
  /** Its question, as in the page's address. */
  readonly address: string;
}

export interface Saved {
  /** The question that the page opens on, unless its address has one. */
  readonly address: string;
  readonly scenarios: readonly KeptScenario[];
  readonly attachments: readonly (readonly [string, Attachment])[];
}

export const NOTHING_SAVED: Saved = { address: '', scenarios: [], attachments: [] };

/** JSON that cannot end the script element that it stands in. */
export function scriptJson(value: unknown): string {
  return jsonText(value).replaceAll('<', '\\u003c');
}
