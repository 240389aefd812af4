import { decode } from './bytes/encoding.js';
import type { Format } from './reading.js';

const HEAD_SIZE = 1 << 14;

const EXTENSIONS: Partial<Record<Format, RegExp>> = {
  graphml: /\.(graphml|xml)$/,
  gml: /\.gml$/,
  json: /\.(geo|cy)?j(son|s)$/,
  dimacs: /\.(gr|dimacs)$/,
  newick: /\.(nwk|newick|nhx|tre|tree|treefile)$/,
  nexus: /\.(nex|nexus|nxs)$/,
};

/**
 * By content where that is clear, else by extension. `csv` stands for any table of text, and `json` for GeoJSON
 * too.
 */
export function detectFormat(utf8: Uint8Array, name = ''): Format {
  const head = decode(utf8.subarray(0, HEAD_SIZE)).trimStart();
  const tail = decode(utf8.subarray(-200)).trimEnd();
  const lines = head.split(/[\r\n]+/).map((line) => line.trim());
  const firstBut = (skipped: RegExp) => lines.findIndex((line) => !skipped.test(line));
  if (/^#nexus/i.test(head)) return 'nexus';
  if (/^<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)/.test(head)) return 'graphml';
  if (/^(\{\s*["}]|\[\s*[{\]])/.test(head)) return 'json';
  if (/^[([]/.test(head) && tail.endsWith(';') && !/\.[ct]sv$/i.test(name)) return 'newick';
  if (/^p\s+[a-z]+\s+\d+\s+\d+$/.test(lines[firstBut(/^(c(\s|$)|$)/)] ?? '')) return 'dimacs';
  if (/^graph\s*\[/.test(lines.slice(firstBut(/^(#|Creator\s|Version\s|$)/)).join(' '))) return 'gml';
  const plain = name.toLowerCase().replace(/\.gz$/, '');
  return (Object.keys(EXTENSIONS) as Format[]).find((format) => EXTENSIONS[format]?.test(plain)) ?? 'csv';
}
