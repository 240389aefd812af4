import { quote } from './phrases.js';

const SUGGESTIONS = 3;
const LONGEST_COMPARED = 100;

/** ` Did you mean …?` with the candidates nearest in spelling, or nothing. */
export function didYouMean(text: string, candidates: Iterable<string>): string {
  const wanted = text.toLowerCase().trim();
  const allowed = wanted.length > LONGEST_COMPARED ? 0 : Math.min(Math.ceil(wanted.length / 3), 3);
  let best: { name: string; edits: number }[] = [];
  for (const name of candidates) {
    const limit = best.length < SUGGESTIONS ? allowed : best[SUGGESTIONS - 1].edits - 1;
    const other = name.toLowerCase();
    const isPart = wanted.length > 2 && other.includes(wanted);
    const edits = Math.min(editDistance(wanted, other, limit), isPart ? allowed : Infinity);
    if (edits <= limit) best = [...best, { name, edits }].sort((a, b) => a.edits - b.edits).slice(0, SUGGESTIONS);
  }
  return best.length === 0 ? '' : ` Did you mean ${best.map(({ name }) => quote(name)).join(' or ')}?`;
}

const row = new Int32Array(LONGEST_COMPARED + 1);

/** Levenshtein's distance, or Infinity as soon as it must exceed the limit. */
function editDistance(a: string, b: string, limit: number): number {
  if (a === b) return 0;
  if (limit <= 0 || Math.abs(a.length - b.length) > limit) return Infinity;
  for (let i = 0; i <= a.length; i++) row[i] = i;
  for (let j = 1; j <= b.length; j++) {
    let diagonal = row[0];
    let least = ++row[0];
    for (let i = 1; i <= a.length; i++) {
      const edits = Math.min(row[i] + 1, row[i - 1] + 1, diagonal + +(a[i - 1] !== b[j - 1]));
      diagonal = row[i];
      row[i] = edits;
      least = Math.min(least, edits);
    }
    if (least > limit) return Infinity;
  }
  return row[a.length];
}
