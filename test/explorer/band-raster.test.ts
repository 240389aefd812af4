import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { BandRaster } from '../../src/explorer/band-raster.js';
import { range } from '../support/graphs.js';

vi.stubGlobal(
  'ImageData',
  class {
    constructor(width, height) {
      Object.assign(this, { width, height, data: new Uint8ClampedArray(4 * width * height) });
    }
  },
);

it('fills the pixels within half the width of a line, and no others', () => {
  const place = fc.integer({ min: -20, max: 60 }).map((halves) => halves / 2);
  fc.assert(
    fc.property(place, place, place, place, fc.integer({ min: 1, max: 12 }), (x, y, endX, endY, width) => {
      const raster = new BandRaster(20, 20, 1);
      raster.figures({ stroke: '#102030', width }, 1, (pen) => [pen.moveTo(x, y), pen.lineTo(endX, endY)]);
      const wrong = range(400).filter((at) => {
        const [across, down, right, below] = [endX - x, endY - y, (at % 20) + 0.5 - x, Math.floor(at / 20) + 0.5 - y];
        const share = Math.min(Math.max((right * across + below * down) / (across ** 2 + down ** 2) || 0, 0), 1);
        const outside = Math.hypot(right - share * across, below - share * down) - width / 2;
        return Math.abs(outside) > 0.01 && raster.image.data[4 * at + 1] !== (outside < 0 ? 0x20 : 0);
      });
      expect(wrong).toEqual([]);
    }),
  );
});
