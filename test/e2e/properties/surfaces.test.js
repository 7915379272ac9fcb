import { Bitmap, Surface } from 'actiongen/classes';
import { setOwner } from 'actiongen/runtime';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

describe('Surface', () => {
  test('after any changes, Redimension leaves what painting every Surface in turn would', () => {
    const [place, size] = [
      fc.integer({ min: -8, max: 60 }).map((n) => n / 4),
      fc.integer({ min: 1, max: 40 }).map((n) => n / 4),
    ];
    const CHANGES = [
      (surface, [x, y, width, height]) => surface.redimension(x, y, 0, width, height, 0),
      (surface, [x, y]) => surface.move(x, y),
      (surface, [, , width]) => (surface.width = width),
      (surface) => (surface.visible ? surface.hide() : surface.show()),
      (surface) => surface.moveToBack(),
      (surface) => (surface.colour ^= 0x100000),
      (surface, _, other) => setOwner(surface, other),
    ];
    const rectangle = fc.tuple(place, place, size, size);
    const steps = fc.array(fc.tuple(fc.constantFrom(...CHANGES), fc.nat(), rectangle, fc.nat()), {
      maxLength: 30,
      size: 'max',
    });
    const property = fc.property(
      fc.array(rectangle, { minLength: 1, maxLength: 25, size: 'max' }),
      steps,
      (rectangles, changes) => {
        const target = Bitmap.create({ width: 16, height: 16 });
        const top = Surface.create({ x: 0.5, width: 15, height: 16, target });
        const all = rectangles.map(([x, y, width, height], index) =>
          Surface.create({ x, y, width, height, colour: index * 0x1000000 + 0xff }, { owner: top }),
        );
        const colourAt = (surface, x, y, left, above) => {
          const [from, to] = [left + surface.x, above + surface.y];
          const isIn = (at, start, length) => at >= Math.round(start) && at < Math.round(start + length);
          if (!surface.visible || !isIn(x, from, surface.width) || !isIn(y, to, surface.height)) return 0;
          return surface.children.map((child) => colourAt(child, x, y, from, to)).findLast(Boolean) ?? surface.colour;
        };
        for (const [change, index, values, other] of changes)
          change(all[index % all.length], values, [top, ...all][other % 3] ?? top);
        all[0].redimension(all[0].x, all[0].y, 0, 0, 0, 0);
        const points = Array.from({ length: 256 }, (_, at) => [at & 15, at >> 4]);
        expect(points.map((point) => target.getPixel(...point)[1])).toEqual(
          points.map((point) => colourAt(top, ...point, 0, 0)),
        );
        top.free();
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
