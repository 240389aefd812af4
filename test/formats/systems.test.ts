import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { systemNamed } from '../../src/formats/geo/systems.js';
import { readNetwork } from '../../src/formats/index.js';
import { describeCorpus } from '../support/corpus.js';

describeCorpus('systems in wide use', 'specs', (folder) => {
  const [header, ...lines] = gunzipSync(readFileSync(join(folder, 'systems.tsv.gz')))
    .toString()
    .trim()
    .split('\n');
  const rows = lines.map((line) =>
    Object.fromEntries(header.split('\t').map((name, i) => [name, line.split('\t')[i]])),
  );

  it.each(['code', 'wkt1', 'esri', 'wkt2'])('land where PROJ puts them, by their %s', async (spelling) => {
    const [wrong, doubted] = [[], []];
    for (const { code, metres, lon, lat, x, y, [spelling]: text = code } of rows.filter((row) => row[spelling])) {
      const system = await systemNamed(text);
      const [there, back] = [system.fromLonLat(+lon, +lat), system.toLonLat(+x, +y)];
      const errors = [
        metres * Math.hypot(there[0] - x, there[1] - y),
        111_000 * Math.hypot((back[0] - lon) * Math.cos((lat * Math.PI) / 180), back[1] - lat),
      ];
      if (system.doubtAt(+x, +y)) doubted.push(code);
      else if (!errors.every((error) => error < 10)) wrong.push(code);
    }
    expect([wrong, doubted.length < 3]).toEqual([[], true]);
  });
});

const STREET = 'from,to,geometry\na,b,"LINESTRING (500000 5500000, 501000 5500000)"';
const withHouse = (crs) => readNetwork(STREET, { crs, sites: { content: 'id,lon,lat\nhouse,9.005,49.655' } });
const grid = (datum, method) =>
  `PROJCS["Works grid",GEOGCS["Works",DATUM["${datum}",SPHEROID["International",6378388,297]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["${method}"],PARAMETER["Central_Meridian",9],PARAMETER["Scale_Factor",0.9996],PARAMETER["False_Easting",500000],UNIT["Meter",1]]`;

it('says when a datum is not known, and refuses a projection that is not', async () => {
  expect((await withHouse(grid('D_Works', 'Transverse_Mercator'))).notices.join()).toMatch(
    /datum shift of the system "Works grid"/,
  );
  expect((await withHouse(grid('D_European_1950', 'Transverse_Mercator'))).notices.join()).not.toMatch(/datum/);
  await expect(withHouse(grid('D_European_1950', 'Fuller'))).rejects.toThrow(/projection of the system "Works grid"/);
});

it('says when planar lengths are not those on the ground', async () => {
  expect((await readNetwork(STREET, { crs: 'EPSG:3395' })).notices.join()).toMatch(/up to 40% off/);
});
