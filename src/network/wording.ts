// Pieces of messages.

const LONGEST_QUOTE = 80;

export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

/** `a, b, c and 7 more` */
export function someOf(items: readonly string[], limit = 12, total = items.length): string {
  const shown = items.slice(0, limit);
  return shown.join(', ') + (total > shown.length ? ` and ${grouped(total - shown.length)} more` : '');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** By hand, since loading the locale tables takes longer than a small question. */
export function grouped(integer: number): string {
  return String(integer).replace(/\B(?=(\d{3})+$)/g, ',');
}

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

/** The width in character cells: two for East Asian scripts and emoji, none for a combining accent. */
export function columnWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const wide = text.match(/[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g)?.length ?? 0;
  return text.replace(/[\u0300-\u036f]/g, '').length + wide;
}
