// What the release was asked. Each line runs in `../inputs/`.
const FARM = 'wind-farm.csv --nodes wind-farm-sites.csv';
const TOWN = 'town-roads.csv --nodes town-places.csv';
const TOUR = `tour ${TOWN} --stops Harbour,Mill,Station,Quay --link Quay,Mill,4`;
const CHANGED = `connect ${FARM} --forbid Hub,B1 --require B2,C2 --price A1,A2,5`;

/** Asked with --json and with --csv. */
const QUESTIONS = [
  `info ${TOWN}`,
  'info points.csv',
  'info parts.csv --weight hops',
  `distance ${TOWN} Harbour Orchard`,
  'distance finches.nwk cactus ground_large',
  'distance parts.csv a e',
  'distance points.csv Mill Quay',
  'distance streets.geojson mill 8.01,49.99',
  `closest ${TOWN} food=pizza food=noodles`,
  `closest ${TOWN} @names.txt food=pizza --each`,
  'closest parts.csv a,b d,e',
  `meet ${TOWN} Harbour Orchard --at food=noodles`,
  'meet parts.csv a b --at e',
  TOUR,
  `${TOUR} --uses 2 --between 1..3`,
  `connect ${FARM}`,
  CHANGED,
  `connect ${FARM} --sources Shore,C1..C4`,
  'connect parts.csv --require e1 --require e4 --forbid d,e',
  'connect points.csv --forbid e1-2',
  'connect points.csv --coords planar --node-id name',
  'connect parts.csv --ends from,to --weight cost --decimal point --format csv --encoding utf-8',
  'connect parts.csv --weight note --missing-weight 2 --clamp-negative',
  `sensitivity ${FARM}`,
  'sensitivity parts.csv',
  'sensitivity points.csv --chosen-only',
  `distance ${TOWN} --queries pairs.csv`,
  `closest ${TOWN} --queries sets.csv`,
  `meet ${TOWN} --at food=pizza --queries pairs.csv`,
  `${TOUR} --queries stretches.csv`,
  `connect ${FARM} --queries changes.csv`,
];

export const COMMAND_LINES = [
  ...QUESTIONS.flatMap((line) => [`${line} --json`, `${line} --csv`]),
  'task solve roads roads.in',
  'task validate roads roads.in --json',
  'task generate kolacje --subtask 2 --shape star --seed 7 --scale 0.01',
  'task solve roads parts.csv',
  'task solve nothing',
  'connect absent.csv',
  'connect parts.csv --forbid a,z',
  'connect parts.csv --require e1 --forbid e1',
  'connect parts.csv --price a,b',
  'connect parts.csv --unknown',
  'connect parts.csv --json --csv',
  'connect parts.csv --out plan.unknown',
  'connect parts.csv --out parts.csv',
  'distance parts.csv a',
  'meet parts.csv a b',
];

/** The files in `stored/`, and the command that wrote each. */
export const STORED = [
  ...['csv', 'json', 'geojson', 'graphml'].flatMap((format) => [
    [`farm.${format}`, CHANGED],
    [`points.${format}`, 'connect points.csv --forbid e1-2'],
    [`streets.${format}`, 'connect streets.geojson'],
    [`tour.${format}`, TOUR],
    [`sensitivity.${format}`, `sensitivity ${TOWN}`],
  ]),
  ...['csv', 'json', 'graphml'].map((format) => [`parts.${format}`, 'connect parts.csv --forbid a,b']),
];

/** Explorer addresses as the release wrote them: the files, the address, and the same question as a command. */
export const ADDRESSES = [
  [FARM, '#ask=connect&require=B2,C2&forbid=Hub,B1&price=A1,A2,5', CHANGED],
  [FARM, '#ask=connect&sources=Shore,C1..C4', `connect ${FARM} --sources Shore,C1..C4`],
  [FARM, '#ask=sensitivity', `sensitivity ${FARM}`],
  [TOWN, '#ask=distance&a=Harbour&b=Orchard', `distance ${TOWN} Harbour Orchard`],
  [TOWN, '#ask=closest&first=Harbour,Mill&second=food%3Dpizza&each=1', `closest ${TOWN} @names.txt food=pizza --each`],
  [TOWN, '#ask=meet&a=Harbour&b=Orchard&at=food%3Dnoodles', `meet ${TOWN} Harbour Orchard --at food=noodles`],
  [
    TOWN,
    '#ask=tour&stops=Harbour,Mill,Station,Quay&link=Quay,Mill,4&uses=2&between=1..3',
    `${TOUR} --uses 2 --between 1..3`,
  ],
];
