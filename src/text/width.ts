/** The width in character cells: two for East Asian scripts and emoji, none for a combining accent. */
export function columnWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const wide = text.match(/[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g)?.length ?? 0;
  return text.replace(/[\u0300-\u036f]/g, '').length + wide;
}
