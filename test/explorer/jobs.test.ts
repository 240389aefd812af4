// Whole jobs in the page, by the mouse and by the keyboard alone.

import { cpSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { scratch, spanwise } from '../support/command.js';
import { drag, drop, useExplorer } from '../support/page.js';

const OUTBREAK = ['examples/outbreak-alleles.tsv', 'examples/outbreak-samples.csv'];
const GRID = ['examples/grid.csv', 'examples/grid-towns.csv'];
const TOWN = 'examples/town.osm';
const open = useExplorer();
const { file, path } = scratch();
const asked = (...args) => JSON.parse(spanwise([...args, '--json']).stdout);
const textOf = (page, selector) => expect.poll(() => page.textContent(selector), { timeout: 20_000 });

async function cardAt(page, point) {
  await page.mouse.move(...point);
  return page.locator('#details').innerText();
}

async function tabTo(page, selector) {
  while (!(await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)))
    await page.keyboard.press('Tab');
}

it('describes an edge by the answer on the screen', async () => {
  const { page, spot, download } = await open(['examples/turbines.yaml']);
  expect(await page.getByRole('textbox', { name: 'Sources' }).inputValue()).toBe('kind=substation');
  await page.evaluate(() => {
    location.hash = '#ask=connect&sources=kind=substation&capacity=8&survive=1&effort=0.1';
  });
  await textOf(page, '#headline').toContain('survives a failure');
  await page.waitForSelector('#cost');
  const rows = Papa.parse(await download('#csv'), { header: true }).data;
  const { from, to, ring, load } = rows.find((row) => row.bends === '' && row.from !== 'Hub');
  const card = await cardAt(page, await spot(from, to));
  expect(card.replace(/\s+/g, ' ')).toContain(`In this answer built Ring ${ring} Load after a cut ${load}`);
  expect(card).not.toMatch(/Replaced by|Leaves above/);
});

it('says of an edge of the spanning tree that a plan for terminals leaves it out', async () => {
  const { page, network, spot, expectCost } = await open(GRID);
  await expectCost(network.connect());
  const plan = network.connect({ terminals: ['Aldwick', 'Holt'] });
  const { from, to } = network.connect().edges.find(({ id }) => !plan.edges.some((edge) => edge.id === id));
  expect(await cardAt(page, await spot(from, to))).toMatch(/built[\s\S]*Replaced by/);
  await page.getByRole('textbox', { name: 'Terminals' }).fill('Aldwick,Holt');
  await page.keyboard.press('Enter');
  await expectCost(plan);
  expect(await cardAt(page, await spot(from, to))).toMatch(/In this answer\s+not used(?![\s\S]*Replaced)/);
});

it('asks a road map for a mode, closes what a stroke touches, and saves that stroke', async () => {
  const { page, network, spot, click, expectCost, saved } = await open([TOWN]);
  const [a, b] = ['1', '2'];
  await click(a);
  await click(b);
  await expectCost(network.distance(a, b));
  await page.locator('#doubts').getByRole('button', { name: 'By car' }).click();
  await expectCost(asked('distance', TOWN, a, b, '--mode', 'car'));
  await textOf(page, '#command').toContain('--mode car');
  await page.getByRole('combobox', { name: 'By', exact: true }).selectOption('usual');
  const route = asked('distance', TOWN, a, b, '--mode', 'car', '--speed', 'usual');
  await expectCost(route);
  expect([await page.textContent('#doubts'), await page.textContent('#headline h2')]).toEqual([
    '',
    expect.not.stringMatching(/\d/),
  ]);

  const [x, y] = await spot(route.edges[1].from, route.edges[1].to);
  await page.click('#barrier');
  await drag(page, [x - 15, y - 15], [x + 15, y + 15]);
  await textOf(page, '#command').toContain('--obstacles drawn.geojson');
  cpSync(await saved('[aria-label="Save the drawn obstacles"]'), path('drawn.geojson'));
  const closed = asked(
    'distance',
    TOWN,
    a,
    b,
    '--mode',
    'car',
    '--speed',
    'usual',
    '--obstacles',
    path('drawn.geojson'),
  );
  expect(closed.difference).toBeGreaterThan(0);
  await expectCost(closed);
});

it('draws a closure, and clicks, by keys', async () => {
  const { page, network, expectCost } = await open(['examples/town-roads.csv', 'examples/town-places.csv'], {
    fragment: '#ask=distance&a=Harbour',
  });
  await page.keyboard.press('/');
  await page.keyboard.type('Orchard');
  await page.keyboard.press('Enter');
  await tabTo(page, '#drawing');
  await page.keyboard.press('Enter');
  await textOf(page, '#headline').toContain('Shortest route from Harbour to');
  const to = new URLSearchParams(await page.evaluate(() => location.hash)).get('b');
  await expectCost(network.distance('Harbour', to));

  const map = await open([TOWN], { fragment: '#ask=connect' });
  await tabTo(map.page, '#barrier');
  await map.page.keyboard.press('Enter');
  await tabTo(map.page, '#drawing');
  for (const key of 'ArrowLeft ArrowUp Space ArrowRight ArrowRight ArrowRight ArrowDown ArrowDown Enter'.split(' '))
    await map.page.keyboard.press(key);
  await textOf(map.page, '#more').toMatch(/The obstacles close [1-9]/);
});

it('shows a doubt beside the answer, with the control that settles it', async () => {
  const { page, expectCost } = await open([file('ways.csv', 'from,to,cost,oneway\na,b,1,yes\nb,c,1,no\na,c,5,no')], {
    fragment: '#ask=distance&a=b&b=a',
  });
  await expectCost({ cost: 1 });
  await page.locator('#doubts').getByRole('button', { name: 'Obey them' }).click();
  await expectCost({ cost: 6 });
  expect(await page.textContent('#doubts')).toBe('');
});

it('checks a dropped plan, and shows each fault at a click', async () => {
  const { page, expectCost } = await open(GRID, { fragment: '#ask=connect&survive=1&built=status=existing' });
  await drop(page, 'examples/grid-plan.csv');
  await page.getByRole('dialog').getByRole('button', { name: 'Your own plan' }).click();
  await textOf(page, '#headline').toContain('Your plan has 1 fault');
  await expectCost(asked('connect', GRID[0], '--survive', '--built', 'status=existing'));
  const before = await page.locator('#drawing').screenshot();
  await page.getByRole('table', { name: 'Faults of your plan' }).locator('tbody tr').first().click();
  expect((await page.locator('#drawing').screenshot()).equals(before)).toBe(false);
});

it('keeps scenarios over a reload', async () => {
  const { page, network, click, expectCost } = await open(GRID);
  await click('Aldwick', 'Holt');
  const plan = network.connect({ forbid: [['Aldwick', 'Holt']] });
  await expectCost(plan);
  await page.click('#keep');
  await page.getByLabel('Name of scenario 1').fill('No west line');
  await page.click('#reset');
  await page.reload();
  expect(await page.getByLabel('Name of scenario 1').inputValue()).toBe('No west line');
  await page.getByLabel('Show scenario 1').click();
  await expectCost(plan);
});

it('opens isolates on their clusters, follows the slider, and offers no cables', async () => {
  const { page, network, spot, click, download } = await open(OUTBREAK);
  await textOf(page, '#headline').toContain('Clusters of 22 samples');
  expect(await page.textContent('#legend')).toContain('source: patient');
  await tabTo(page, '#threshold');
  for (const key of ['Home', 'ArrowRight', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
  const { count } = network.clusters(3).levels[0];
  expect(await page.textContent('#threshold-text')).toBe(`3: ${count} clusters`);
  await textOf(page, '#headline').toContain(`At 3${count} clusters`);
  expect(await cardAt(page, await spot('S12'))).toMatch(/Cluster\s+1, with 10 members\s+At 0 from it\s+S14, S15, S16/);

  await page.getByRole('radio', { name: 'Forbid' }).check();
  await click('S18', 'S20');
  await textOf(page, '#headline').toContain(`${count + 1} clusters (${count} without the changes)`);
  await page.getByLabel('Colour by').selectOption('place');
  await page.reload();
  await textOf(page, '#legend').toContain('Hill Dairy');
  await page.waitForSelector('#svg:enabled');
  expect(await download('#svg')).toContain('Hill Dairy');
  await page.click('#tab-connect');
  expect([await page.isVisible('text=Capacity'), await page.isVisible('#tab-impact')]).toEqual([false, false]);
});

it('keeps markup as text in the names of streets, in the legend and on cards', async () => {
  const name = '<img src=x onerror=alert(1)>';
  const line = (...coordinates) => ({
    type: 'Feature',
    properties: { name, [name]: name },
    geometry: { type: 'LineString', coordinates },
  });
  const features = [line([9, 50], [9.01, 50], [9.02, 50]), line([9.02, 50], [9.02, 50.01])];
  const map = file('streets.geojson', JSON.stringify({ type: 'FeatureCollection', features }));
  const { page, spot, download } = await open([map]);
  const { network } = await readNetwork(readFileSync(map));
  await page.getByLabel('Colour by').selectOption(`edge:${name}`);
  expect(await cardAt(page, await spot(network.nodes[0], network.nodes[1]))).toContain(name);
  expect([await page.textContent('#legend'), await page.locator('img').count()]).toEqual([
    expect.stringContaining(name),
    0,
  ]);
  expect(await download('#svg')).toMatch(/^(?![\s\S]*<img)[\s\S]*&#60;img/);
});
