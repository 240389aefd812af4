// Which two columns name the ends of an edge.

import { quote } from '../../text/phrases.js';
import { badInput } from '../model/reading.js';
import { ENDS, givenColumn, usualPairs } from './names.js';

/** The marks of a pair's first and second column, and those that would make it a longer series. */
const MARKS = (
  'from/to start/end begin/end start/stop source/target origin/destination origin/dest src/dst init/term ' +
  'upstream/downstream up/down us/ds parent/child tail/head first/second/third u/v i/j/k a/b/c 0/1/2 1/2/3/0'
)
  .split(' ')
  .map((marks) => marks.split('/'));

const PLACES =
  /^$|node|bus|site|station|junc|pole|vertex|stop|point|manhole|tower|city|town|place|name|taxon|sample|gene|protein/;
const AXES: Record<string, RegExp> = {
  x: /^(x|xcoord|lon|long|lng|longitude|east|easting)$/,
  y: /^(y|ycoord|lat|latitude|north|northing)$/,
};
/** A pair such as `start_date` and `end_date`, or `r0` and `r1`, holds no names. */
const QUANTITIES =
  /^([a-z]|km|mp)$|cost|weight|length|dist|time|date|year|day$|hour|value|score|elev|height|depth|level|invert|lanes|speed|addr|left$|right$|meas|angle|bearing|phase|volt|pressure|ohm|note|comment|offset|^pos|chainage|geom/;

interface Pair {
  readonly stem: string;
  readonly names: [string, string];
}

function wordsOf(name: string): string[] {
  const spaced = name
    .replace(/\([^()]*\)|\[[^[\]]*\]/g, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase();
  const words = spaced.match(/\p{L}+|\p{N}+/gu) ?? [];
  // Marks that are written as one word with their stem: `fromnode`, `FNODE_`, `nodea`.
  return words.flatMap((word) => {
    const glued =
      /^(from|to|start|end|source|target)(\p{L}+)$|^([ft])(node|bus|jnct)(?:id)?$|^(node|site|bus|point|pole)([abij])$/u.exec(
        word,
      );
    if (!glued || word === 'town' || word === 'tower') return [word];
    return glued
      .slice(1)
      .filter(Boolean)
      .map((part) => ({ f: 'from', t: 'to' })[part] ?? part);
  });
}

/** Every two columns that differ only in a mark such as from and to, 1 and 2, or A and B. */
function markedPairs(names: readonly string[]): Pair[] {
  const byStem = new Map<string, Map<string, string>>();
  for (const name of names) {
    const words = wordsOf(name).slice(0, 8);
    for (const [i, mark] of words.entries()) {
      // A Shapefile cuts `from_node_id` to `from_node_`, and `end_node_name` to `end_node_n`.
      const stem = words
        .toSpliced(i, 1)
        .join('')
        .replace(name.length === 10 ? /(?<=node).*/ : /(?<=.)id$/, '')
        .replace(/(?<=.)id$/, '');
      const marked = byStem.get(stem) ?? new Map<string, string>();
      if (!marked.has(mark)) byStem.set(stem, marked.set(mark, name));
    }
  }
  return [...byStem].flatMap(([stem, marked]) =>
    MARKS.flatMap(([first, second, ...series]): Pair[] => {
      const [a, b] = [marked.get(first), marked.get(second)];
      const isPair = a !== undefined && b !== undefined && !series.some((mark) => marked.has(mark));
      return isPair && !(stem === '' && /\d/.test(first)) ? [{ stem, names: [a, b] }] : [];
    }),
  );
}

/** The pairs that might be the ends: the usual ones, else any marked pair, of places if there is one. */
export function endCandidates(names: readonly string[]): [string, string][] {
  const usual = usualPairs(names, ENDS);
  // OSMnx keeps an undirected edge's first direction in `from` and `to`, beside its ends.
  if (usual.length > 1 && ['u', 'v', 'key'].every((name) => names.includes(name))) return [['u', 'v']];
  if (usual.length > 0) return usual;
  const pairs = markedPairs(names).filter(
    ({ stem }) => !QUANTITIES.test(stem) && !AXES.x.test(stem) && !AXES.y.test(stem),
  );
  const ofPlaces = pairs.filter(({ stem }) => PLACES.test(stem));
  return (ofPlaces.length > 0 ? ofPlaces : pairs).map((pair) => pair.names);
}

/** The columns of an edge's two ends, or undefined if no pair looks like them. */
export function chooseEnds(names: readonly string[], given?: readonly string[]): string[] | undefined {
  if (given) return given.map((wanted) => givenColumn(names, wanted, '--ends'));
  const found = endCandidates(names);
  if (found.length <= 1) return found[0];
  const options = found
    .slice(0, 6)
    .map((pair) => `--ends ${quote(pair.join(','))}`)
    .join(' or ');
  throw badInput(`more than one pair of columns could be the ends of the edges. Choose with ${options}.`, found);
}

/** The columns of a segment's coordinates, such as `x1`, `y1`, `x2` and `y2`, in that order. */
export function segmentColumns(names: readonly string[]): { names: string[]; isLonLat: boolean } | undefined {
  const pairs = markedPairs(names);
  const axisOf = (stem: string) => stem.replace(/^(station|node|point|bus|site|pole)/, '');
  const [x, y] = [AXES.x, AXES.y].map((axis) => pairs.find(({ stem }) => axis.test(axisOf(stem))));
  return (
    x && y && { names: [x.names[0], y.names[0], x.names[1], y.names[1]], isLonLat: axisOf(x.stem).startsWith('l') }
  );
}
