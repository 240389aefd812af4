import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { writeNetwork } from '../../src/formats/index.js';
import { BIN, scratch, spanwise } from '../support/command.js';
import { useExplorer } from '../support/page.js';

const FARM = ['examples/wind-farm.csv', 'examples/wind-farm-sites.csv'];
const TOWN = ['examples/town-roads.csv', 'examples/town-places.csv'];
const open = useExplorer();
const { file, folder } = scratch();
const drawing = (page) => page.locator('#drawing').screenshot();

function runInShell(command, cwd) {
  const script = `spanwise() { "${process.execPath}" "${BIN}" "$@"; }; ${command} --json`;
  return JSON.parse(execFileSync('bash', ['-c', script], { cwd, encoding: 'utf8', stdio: 'pipe' }));
}

it('forbids, requires, reprices and supplies by pointing, and takes it back', async () => {
  const { page, network, click, expectCost } = await open(FARM);
  const changes = { forbid: [['Hub', 'B1']] };
  await expectCost(network.connect());
  const before = await drawing(page);
  await click('Hub', 'B1');
  await expectCost(network.connect(changes));
  expect(await page.textContent('#difference')).toContain(`+${network.connect(changes).difference}`);
  expect(await page.textContent('#legend')).toMatch(/Added.*Forbidden|Forbidden.*Added/);
  expect((await drawing(page)).equals(before)).toBe(false);

  await page.getByRole('radio', { name: 'Require' }).check();
  await click('B2', 'C2');
  changes.require = [['B2', 'C2']];
  await expectCost(network.connect(changes));

  await page.getByRole('radio', { name: 'Reprice' }).check();
  await click('A1', 'A2');
  await page.fill('#price', '1.5');
  await page.keyboard.press('Enter');
  changes.price = [['A1', 'A2', 1.5]];
  await expectCost(network.connect(changes));

  await click('Shore');
  await click('C4');
  const supplied = network.connect({ ...changes, sources: ['Shore', 'C4'] });
  await expectCost(supplied);
  expect(runInShell(await page.textContent('#command'), 'examples').cost).toBe(supplied.cost);
  await page.click('#undo');
  await expectCost(network.connect(changes));
  await page.click('#reset');
  await expectCost(network.connect());
});

it('names the nodes that a loss cuts off', async () => {
  const { page, click } = await open(FARM);
  for (const end of ['Hub', 'A1', 'C1']) await click('Shore', end);
  await expect.poll(() => page.textContent('.warning')).toMatch(/cuts off 1 node: Shore/);
});

it('keeps the question in the address, and downloads its plan', async () => {
  const { page, network, click, expectCost, download } = await open(FARM, { fragment: '#ask=connect&require=B2,C2' });
  await click('Hub', 'B1');
  await page.reload();
  const plan = network.connect({ require: [['B2', 'C2']], forbid: [['Hub', 'B1']] });
  await expectCost(plan);
  expect(await download('#csv')).toBe(writeNetwork(plan, 'csv'));
  expect(await download('#svg')).toMatch(new RegExp(`<svg.*Cost: ${plan.cost.toLocaleString('en')}`, 's'));
});

it('answers the questions about routes', async () => {
  const { page, network, click, expectCost } = await open(TOWN);
  const food = (value) => ({ attribute: 'food', value });
  await page.click('#tab-distance');
  await click('Harbour');
  await click('Orchard');
  await expectCost(network.distance('Harbour', 'Orchard'));

  await page.click('#tab-closest');
  await click('Harbour');
  await page.getByLabel('Second set, by attribute').selectOption('food=noodles');
  await expectCost(network.closest('Harbour', food('noodles')));

  await page.click('#tab-meet');
  await click('Harbour');
  await click('Orchard');
  await page.getByLabel('Places, by attribute').selectOption('food=pizza');
  await expectCost(network.meet('Harbour', 'Orchard', food('pizza')));

  await page.click('#tab-tour');
  const stops = ['Harbour', 'Mill', 'Station', 'Quay'];
  for (const name of ['Quay', 'Mill', ...stops]) await click(name);
  await page.getByLabel('Link’s cost').fill('4');
  await page.keyboard.press('Enter');
  const tour = network.tour(stops, ['Quay', 'Mill', 4]);
  await expectCost(tour.plan());
  expect(await page.locator('.chart button').count()).toBe(4);
  await page.locator('.chart button').last().click();
  await expectCost(tour.plan({ uses: 3 }));
});

it('sorts the table of sensitivity, and turns to the row of a clicked edge', async () => {
  const { page, click } = await open(FARM, { fragment: '#ask=sensitivity' });
  const table = page.getByRole('table', { name: 'Edges whose loss costs most' });
  await table.getByRole('button', { name: 'Weight' }).click();
  await table.locator('[aria-sort]').waitFor();
  const weights = (await table.locator('td:nth-child(3)').allTextContents()).map((text) =>
    Number(text.replace(',', '')),
  );
  expect([weights.length, weights]).toEqual([10, weights.toSorted((a, b) => a - b)]);
  await click('Hub', 'B1');
  expect(await page.textContent('tr:focus')).toMatch(/^HubB1/);
});

it('shows details under the pointer, and pans, zooms and fits', async () => {
  const { page, spot } = await open(FARM);
  const [x, y] = await spot('Hub', 'B1');
  const titleAt = async (...point) => {
    await page.mouse.move(...point);
    return (await page.isVisible('#details')) ? page.textContent('#details strong') : undefined;
  };
  expect(await titleAt(x, y)).toBe('Hub – B1');
  await page.mouse.down();
  await page.mouse.move(x + 25, y + 40, { steps: 3 });
  await page.mouse.up();
  expect([await titleAt(x + 26, y + 40), await page.isDisabled('#undo')]).toEqual(['Hub – B1', true]);
  await page.click('#zoom-in');
  expect(await titleAt(...(await spot('C4')))).not.toBe('C4');
  await page.click('#fit');
  expect(await titleAt(...(await spot('C4')))).toBe('C4');
});

it('works by keyboard', async () => {
  const { page, network, expectCost } = await open(FARM);
  const type = async (text) => {
    await page.keyboard.type(text);
    await page.keyboard.press('Enter');
  };
  await page.keyboard.press('/');
  await type('shor');
  expect(await page.textContent('#details strong')).toBe('Shore');
  while (!(await page.evaluate(() => document.activeElement.id === 'tab-connect'))) await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Tab');
  await type('A1');
  await page.keyboard.press('Tab');
  await type('C44');
  expect(await page.textContent('.warning')).toContain('Did you mean "C4"');
  await page.keyboard.press('Backspace');
  await type('');
  await expectCost(network.distance('A1', 'C4'));
});

it('fits a phone, in the dark, and takes taps', async () => {
  const { page, network, spot, expectCost } = await open(FARM, {
    viewport: { width: 380, height: 760 },
    hasTouch: true,
    colorScheme: 'dark',
  });
  await page.touchscreen.tap(...(await spot('Hub', 'B1')));
  await expectCost(network.connect({ forbid: [['Hub', 'B1']] }));
  const root = await page.evaluate(() => [
    document.documentElement.scrollWidth,
    document.documentElement.style.colorScheme,
  ]);
  expect(root).toEqual([380, 'dark']);
});

it('keeps markup and shell code in names as text', async () => {
  const names = ['</script><script>throw 1</script>', "<img src=x> $(exit 1) it's, <!--"];
  const path = file('<b>.csv', `from,to,weight\n"${names[0]}","${names[1]}",3\n"${names[1]}",c,4\nc,"${names[0]}",9`);
  const { page, network, click, expectCost, download } = await open([path]);
  await click(...names);
  await expectCost(network.connect({ forbid: [names] }));
  expect(await page.locator('#more td').allTextContents()).toEqual(expect.arrayContaining(names));
  expect([await page.locator('img').count(), await page.title()]).toEqual([0, '<b>.csv · Spanwise']);
  expect(runInShell(await page.textContent('#command'), folder).cost).toBe(13);
  expect(await download('#svg')).not.toMatch(/<(script|img)/);
});

it('says when a network is too large to draw', () => {
  const { status, stderr } = spanwise(['view', file('large.gr', 'p sp 200001 0'), '--no-open'], { cwd: folder });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/too many to draw: the limit is 200,000/)]);
});
