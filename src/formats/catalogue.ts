// Every format that is read. The first whose content fits wins, else the first whose ending does, else `csv`.
import type { FormatEntry, Sample } from './reader.js';

function format<const FormatName extends string>(
  name: FormatName,
  load: FormatEntry['load'],
  signs: Partial<FormatEntry> = {},
): FormatEntry<FormatName> {
  return { ...signs, name, load };
}

const table = () => import('./table/text-table.js');
const json = () => import('./json/json.js');
const isNewick = ({ head, tail, name }: Sample) => /^[([]/.test(head) && tail.endsWith(';') && !/\.[ct]sv$/i.test(name);

// biome-ignore format: one line a format
export const FORMATS = [
  format('csv', table),
  format('tsv', table),
  format('edgelist', table),
  format('xlsx', table, { magic: /^PK\cC\cD/ }),
  format('geojson', json),
  format('json', json, { looks: /^(\{\s*["}]|\[\s*[{\]])/, endings: 'json js geojson cyjs' }),
  format('graphml', () => import('./graph/graphml.js'), { looks: /^<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)/, endings: 'graphml xml' }),
  format('gml', () => import('./graph/gml.js'), { looks: /^((#|Creator\s|Version\s).*[\r\n]\s*)*graph\s*\[/, endings: 'gml' }),
  format('dimacs', () => import('./graph/dimacs.js'), { looks: /^(c([ \t].*)?[\r\n]\s*)*p\s+[a-z]+\s+\d+\s+\d+[ \t]*([\r\n]|$)/, endings: 'gr dimacs' }),
  format('newick', () => import('./phylogeny/newick.js'), { looks: isNewick, endings: 'nwk newick nhx tre tree treefile' }),
  format('nexus', () => import('./phylogeny/nexus.js'), { looks: /^#nexus/i, endings: 'nex nexus nxs' }),
];

export type Format = (typeof FORMATS)[number]['name'];
