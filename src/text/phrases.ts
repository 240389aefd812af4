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

/** `2 sources, 1 new price`, leaving out what there is none of. */
export function tally(counts: readonly (readonly [number, string])[]): string {
  return counts.flatMap(([count, noun]) => (count > 0 ? [counted(count, noun)] : [])).join(', ');
}

/** For people: grouped, with integers in full and other numbers to so many digits. */
export function numberText(value: number, digits = 5): string {
  const rounded = Number.isInteger(value)
    ? value
    : Number(value.toPrecision(Math.max(digits, `${Math.trunc(Math.abs(value))}`.length)));
  return `${rounded}`.replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

export function amountText(value: number, unit: string | undefined, digits?: number): string {
  if (unit === 's' && Math.abs(value) >= 60) return clockText(value);
  return unit === undefined ? numberText(value, digits) : `${numberText(value, digits)} ${unit}`;
}

/** Seconds as `12 min 5 s`, or from an hour on as `1 h 12 min`. */
export function clockText(value: number): string {
  const [seconds, minutes] = [Math.round(Math.abs(value)), Math.round(Math.abs(value) / 60)];
  const parts =
    seconds < 3600
      ? [
          [Math.floor(seconds / 60), 'min'],
          [seconds % 60, 's'],
        ]
      : [
          [Math.floor(minutes / 60), 'h'],
          [minutes % 60, 'min'],
        ];
  return (
    (value < 0 ? '-' : '') +
    (parts
      .filter(([count]) => count !== 0)
      .flat()
      .join(' ') || '0 s')
  );
}

/** `chosenOnly` is `--chosen-only`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
