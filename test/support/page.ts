import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterEach, expect } from 'vitest';
import { marginsFor } from '../../src/draw/labels.js';
import { layOut } from '../../src/draw/layout/layout.js';
import { Scene } from '../../src/draw/scene.js';
import { fitted } from '../../src/draw/viewport.js';
import { readNetwork } from '../../src/formats/index.js';
import { useBrowser } from './browser.js';
import { scratch, spanwise } from './command.js';

/** Gives a way to open a network's page. A console error or a network request fails the test. */
export function useExplorer() {
  const { path } = scratch();
  const browser = useBrowser();
  let faults = [];
  afterEach(async () => {
    for (const context of browser()?.contexts() ?? []) await context.close();
    const found = faults;
    faults = [];
    expect(found).toEqual([]);
  });

  const visit = async (file, { fragment = '', ...settings } = {}) => {
    const url = pathToFileURL(file).href;
    const page = await (await browser().newContext(settings)).newPage();
    const isOwn = (address) => address.split('#')[0] === url || address.startsWith('blob:');
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => isOwn(request.url()) || faults.push(request.url()));
    await page.goto(url + fragment);
    await page.waitForSelector('#legend li, #headline *, #choose:visible', { state: 'attached' });
    const saved = async (id) => (await Promise.all([page.waitForEvent('download'), page.click(id)]))[0].path();
    const cost = async () => Number(await page.getAttribute('#headline[aria-busy=false] #cost', 'value'));
    return {
      page,
      saved,
      download: async (id) => readFileSync(await saved(id), 'utf8'),
      expectCost: (answer) => expect.poll(cost, { timeout: 30_000 }).toBeCloseTo(answer.cost, 6),
    };
  };

  const open = async ([file, nodesFile], settings = {}) => {
    const flags = nodesFile ? ['--nodes', nodesFile] : [];
    expect(spanwise(['view', file, ...flags, '--out', path('page.html'), '--no-open']).status).toBe(0);
    const { network } = await readNetwork(readFileSync(file), {
      nodes: nodesFile && { content: readFileSync(nodesFile) },
    });
    const visited = await visit(path('page.html'), settings);
    return { ...visited, network, ...pointing(visited.page, network) };
  };
  return Object.assign(open, { visit });
}

export function pointing(page, network) {
  const scene = new Scene(network.view, layOut(network.view));

  /** The pixel of a node, or of the middle of an edge, while the drawing is fitted. */
  const spot = async (...names) => {
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    const { x, y, width, height } = await page.locator('#drawing').boundingBox();
    const { scale, left, top } = fitted(scene.box, width, height, marginsFor(scene, width));
    const mean = (values) => names.reduce((sum, name) => sum + values[network.view.nodes.find(name)], 0) / names.length;
    return [x + left + scale * mean(scene.layout.x), y + top + scale * mean(scene.layout.y)];
  };
  return { spot, click: async (...names) => page.mouse.click(...(await spot(...names))) };
}

export async function drop(page, ...paths) {
  const files = paths.map((some) => [some.replace(/.*[/\\]/, ''), [...readFileSync(some)]]);
  await page.evaluate((given) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of given) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, files);
}

export async function drag(page, ...points) {
  await page.mouse.move(...points[0]);
  await page.mouse.down();
  for (const point of points.slice(1)) await page.mouse.move(...point, { steps: 4 });
  await page.mouse.up();
}
