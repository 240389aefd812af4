// What the release was asked. Each line runs in `../inputs/`.
const FARM = 'wind-farm.csv --nodes wind-farm-sites.csv';
const TOWN = 'town-roads.csv --nodes town-places.csv';
const VILLAGE = 'village.geojson --sites village-houses.csv';
const FIBRE = `connect ${VILLAGE} --terminals site=true --sources Exchange`;
const MASTS = 'connect masts.csv --sources Hub';
const CLOSED = `distance ${TOWN} Harbour Orchard --forbid Market,Bridge --link Quay,Mill,4`;
const IMPACT = `impact ${TOWN} --trips trips.csv --links links.csv`;

/** Asked with --json and with --csv. */
const QUESTIONS = [
  `info ${VILLAGE}`,
  'info turbines.yaml',
  'info village.geojson --where surface=asphalt --snap 1 --crs EPSG:25832',
  CLOSED,
  `distance ${TOWN} Harbour Orchard --price Market,Bridge,30`,
  `distance ${VILLAGE} Mill Exchange --directed`,
  `closest ${TOWN} food=pizza food=pizza --each --other`,
  `closest ${TOWN} food=pizza food=noodles --forbid Market,Bridge`,
  `meet ${TOWN} Harbour Orchard --at food=noodles --link Quay,Mill,4`,
  `within ${TOWN} Harbour --radius 15`,
  `within ${TOWN} Harbour --radius 15 --forbid Market,Bridge`,
  `matrix ${TOWN} food=pizza`,
  `matrix ${TOWN} Harbour,Mill food=pizza --forbid Market,Bridge`,
  `impact ${TOWN} Harbour Orchard`,
  IMPACT,
  `tour ${TOWN} --stops Harbour,Mill,Quay --link Quay,Mill,4 --directed`,
  FIBRE,
  `${FIBRE} --forbid e2 --effort 2`,
  `connect ${FARM} --terminals A4,C4,Shore --require B2,C2`,
  `${MASTS} --capacity 2`,
  `${MASTS} --capacity 3 --demand kw --feeders 3 --radial --clearance 1`,
  `${MASTS} --cables cables.csv --forbid Ash,Oak`,
  'connect masts.csv --move Oak,300,40',
  `connect ${FARM} --sources Hub --capacity 5`,
  `connect ${FARM} --queries capacities.csv --terminals A1,B1,C4`,
  `within ${TOWN} --radius 15 --queries sets.csv`,
  `impact ${TOWN} --queries pairs.csv`,
];

export const COMMAND_LINES = [
  ...QUESTIONS.flatMap((line) => [`${line} --json`, `${line} --csv`]),
  // The release let these flags pass, though they change nothing.
  'connect masts.csv --effort 5 --json',
  'connect parts.csv --crs EPSG:25832 --json',
  'distance masts.csv Hub Oak --heights --json',
  'distance finches.nwk cactus ground_large --no-header --coords lonlat --json',
  `${MASTS} --capacity 1 --feeders 1`,
  `${MASTS} --radial`,
  'closest masts.csv Hub Oak --other',
];

/** Layouts that bend. A later search may find others, which must have the same keys and cost no more. */
export const SEARCHES = [
  'connect turbines.yaml --sources kind=substation --cables cables.csv --json',
  `${MASTS} --capacity 2 --obstacles pond.csv --json`,
];

/** The files in `stored/`, and the command that wrote each. */
export const STORED = [
  ...['csv', 'json', 'geojson', 'graphml', 'xlsx', 'gpkg'].flatMap((format) => [
    [`fibre.${format}`, FIBRE],
    [`masts.${format}`, `${MASTS} --cables cables.csv --crs EPSG:25832`],
    [`closed.${format}`, CLOSED],
    [`impact.${format}`, IMPACT],
  ]),
  ['village.gpkg', `info ${VILLAGE}`],
  ['matrix.csv', `matrix ${TOWN} food=pizza`],
];

/** Explorer addresses as the release wrote them: the files, the address, and the same question as a command. */
export const ADDRESSES = [
  [TOWN, '#ask=distance&a=Harbour&b=Orchard&forbid=Market,Bridge&link=Quay,Mill,4', CLOSED],
  [TOWN, '#ask=within&set=Harbour&radius=15', `within ${TOWN} Harbour --radius 15`],
  [TOWN, '#ask=impact&a=Harbour&b=Orchard', `impact ${TOWN} Harbour Orchard`],
  [FARM, '#ask=connect&require=B2,C2&terminals=A4,C4,Shore', `connect ${FARM} --terminals A4,C4,Shore --require B2,C2`],
  [
    'masts.csv',
    '#ask=connect&sources=Hub&capacity=3&demand=kw&feeders=3&radial=1&clearance=1',
    `${MASTS} --capacity 3 --demand kw --feeders 3 --radial --clearance 1`,
  ],
  ['masts.csv', '#ask=connect&move=Oak,300,40', 'connect masts.csv --move Oak,300,40'],
];

/** A page that was saved with a scenario for each address. It starts as the page of this command. */
export const SAVED_PAGE = {
  line: `${MASTS} --cables cables.csv`,
  addresses: [
    '#ask=connect&sources=Hub&cables=cables.csv',
    '#ask=connect&forbid=Ash,Oak&sources=Hub&cables=cables.csv',
  ],
};
