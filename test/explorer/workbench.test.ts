import { cpSync, readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { scratch, spanwise } from '../support/command.js';
import { drag, drop, pointing, useExplorer } from '../support/page.js';

const TOWN = ['examples/town-roads.csv', 'examples/town-places.csv'];
const FARM = 'examples/turbines.yaml';
const open = useExplorer();
const { file, path } = scratch();

beforeAll(() => expect(spanwise(['view', '--out', path('opener.html'), '--no-open']).status).toBe(0));

const asked = (...args) => JSON.parse(spanwise([...args, '--json']).stdout);

it('closes a road, draws a link, and shades reach and impact', async () => {
  const { page, network, click, expectCost } = await open(TOWN, { fragment: '#ask=distance&a=Harbour&b=Orchard' });
  const changes = { forbid: [['Market', 'Bridge']] };
  await page.getByRole('radio', { name: 'Close' }).check();
  await click('Market', 'Bridge');
  await expectCost(network.distance('Harbour', 'Orchard', changes));
  expect(await page.textContent('#legend')).toContain('Route without the changes');

  await page.getByRole('radio', { name: 'New link' }).check();
  await click('Quay');
  await click('Mill');
  await page.fill('#price', '4');
  await page.keyboard.press('Enter');
  await expectCost(network.distance('Harbour', 'Orchard', { ...changes, link: [['Quay', 'Mill', 4]] }));

  await page.click('#tab-within');
  await click('Harbour');
  await page.getByLabel('Radius').fill('15');
  await page.keyboard.press('Enter');
  await expectCost(network.within('Harbour', 15).at(-1));

  await page.click('#tab-impact');
  await click('Harbour');
  await click('Orchard');
  await expectCost(network.impact([['Harbour', 'Orchard']]));
  expect(await page.textContent('#legend')).toContain('Closing it costs much');
});

it('opens a map with its sites, compares two plans, and saves them in a workbook and in a page', async () => {
  const files = ['examples/village.geojson', 'examples/village-houses.csv'];
  const { page, expectCost, saved } = await open.visit(path('opener.html'));
  const { network } = await readNetwork(readFileSync(files[0]), { sites: { content: readFileSync(files[1]) } });
  const terminals = { attribute: 'site', value: true };
  await drop(page, ...files);
  const first = network.connect({ terminals });
  await expectCost(first);
  await page.click('#keep');

  const street = first.edges.find(
    ({ id }) => /^e/.test(id) && network.connect({ terminals, forbid: [id] }).difference > 0,
  );
  const second = network.connect({ terminals, forbid: [street] });
  await pointing(page, network).click(street.from, street.to);
  await expectCost(second);
  await page.click('#keep');
  await page.getByLabel('Name of scenario 2').fill('</script> closed');
  await page.click('#compare');
  await expectCost({ cost: second.difference });
  const { network: both } = await readNetwork(readFileSync(await saved('#xlsx')));
  expect(both.info().edges).toBe(first.edges.length + second.added.length);
  expect((await readNetwork(readFileSync(await saved('#gpkg')))).network.info().edges).toBe(both.info().edges);
  expect(readFileSync(await saved('#png')).toString('latin1', 1, 4)).toBe('PNG');

  cpSync(await saved('#save-page'), path('saved.html'));
  expect(readFileSync(path('saved.html')).length).toBeLessThan(380_000);
  const again = await open.visit(path('saved.html'));
  await again.expectCost(second);
  expect(await again.page.getByLabel('Name of scenario 2').inputValue()).toBe('</script> closed');
  await again.page.getByLabel('Show scenario 1').click();
  await again.expectCost(first);
});

it('shows the choice where the command line would name a flag', async () => {
  const { page, expectCost } = await open.visit(path('opener.html'));
  await drop(page, file('two.csv', 'from,to,cost,time\na,b,1,10\nb,c,2,20'));
  await page.locator('.suggestions').getByRole('button', { name: 'time' }).click();
  await page.click('#tab-connect');
  await expectCost({ cost: 30 });
  expect(await page.textContent('#command')).toBe('spanwise connect two.csv --weight time');
});

it('offers the examples', async () => {
  const { page } = await open.visit(path('opener.html'));
  for (const [i, title] of [/layout/, /terminals/, /closure/, /Shortest route/, /Clusters/, /cactus/].entries()) {
    if (i > 0) await page.click('#open');
    await page.locator('#example-list button').nth(i).click();
    await expect.poll(() => page.textContent('#headline h2'), { timeout: 30_000 }).toMatch(title);
  }
});

it('lays out a farm with a typed table of cables, and follows a dragged turbine', async () => {
  const { page, network, spot, expectCost } = await open([FARM], {
    fragment: '#ask=connect&sources=kind=substation&effort=0.1',
  });
  await page.getByLabel('Type cables').click();
  await page.getByRole('dialog').getByRole('textbox').fill(readFileSync('examples/cables.csv', 'utf8'));
  await page.getByRole('button', { name: 'Set', exact: true }).click();
  const command = [
    'connect',
    FARM,
    '--sources',
    'kind=substation',
    '--cables',
    'examples/cables.csv',
    '--effort',
    '0.1',
  ];
  await expectCost(asked(...command));

  const [x, y] = await spot(network.nodes[8]);
  await drag(page, [x, y], [x + 25, y + 20]);
  const move = new URLSearchParams(await page.evaluate(() => location.hash)).get('move');
  const moved = asked(...command, '--move', move);
  await expectCost(moved);
  expect([move.split(',')[0], moved.cost === asked(...command).cost]).toEqual([network.nodes[8], false]);
});

it('stops a long search with its best plan, and stays alive meanwhile', async () => {
  const { page } = await open([FARM], { fragment: '#ask=connect&sources=kind=substation&capacity=5&effort=100000' });
  await page.waitForSelector('#cost-so-far');
  expect(await page.textContent('#so-far')).toMatch(/Cost [\d,]+, bound [\d,]+/);
  await page.click('#stop');
  await page.waitForSelector('#cost');
  expect(await page.textContent('#headline')).toContain('the search was stopped');
});

it('picks terminals with a lasso', async () => {
  const { page, spot, network, expectCost } = await open(['examples/wind-farm.csv', 'examples/wind-farm-sites.csv']);
  await page.getByRole('textbox', { name: 'Terminals' }).click();
  await page.click('#lasso');
  const [a, b] = [await spot('A3'), await spot('A4')];
  const [left, right, top, bottom] = [0, 1].flatMap((axis) => [
    Math.min(a[axis], b[axis]) - 20,
    Math.max(a[axis], b[axis]) + 20,
  ]);
  await drag(page, [left, top], [right, top], [right, bottom], [left, bottom]);
  await expectCost(network.connect({ terminals: ['A3', 'A4'] }));
});

it('opens a page from --out on its question, with the files that it named', async () => {
  const command = [
    'connect',
    FARM,
    '--sources',
    `@${file('sources.txt', 'Hub')}`,
    '--cables',
    'examples/cables.csv',
    '--effort',
    '0.1',
  ];
  const answer = asked(...command, '--out', path('plan.html'));
  await (await open.visit(path('plan.html'))).expectCost(answer);
  expect(readFileSync(path('plan.html'), 'utf8')).not.toContain(path(''));
});
