// What NetworkX's `write_edgelist` writes by default: `a b {'weight': 1.5}`.
import { badInput, type Draft } from '../reading.js';
import { Declared } from './declared.js';

const ROW = /^(\S+)\s+(\S+)\s+\{((?:'.*)?)\}$/;
const ENTRY = /'([^']*)': ('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\[[^\]]*\]|\{[^}]*\}|\([^)]*\)|[^,]*)/g;

export function hasEdgeDictionaries(head: string): boolean {
  return ROW.test(/^[^#\s].*/m.exec(head)?.[0].trim() ?? '');
}

export function readEdgeDictionaries(text: string): Draft {
  const graph = new Declared();
  for (const [i, line] of text.split(/\r\n?|\n/).entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const place = () => `line ${i + 1}`;
    const [, from, to, entries] = ROW.exec(line.trim()) ?? [];
    if (entries === undefined) throw badInput(`${place()}: this is not an edge such as a b {'weight': 1}. Correct it.`);
    const fields = Array.from(entries.matchAll(ENTRY), ([, key, value]) => [key, plainValue(value)]);
    graph.edge([from, to], undefined, Object.fromEntries(fields), place);
  }
  return graph.finish();
}

/** Without a string's quotes, or the `np.float64(…)` around a number. */
function plainValue(value: string): string {
  return value.replace(/^['"](.*)['"]$|^np\.\w+\((.*)\)$/, '$1$2');
}
