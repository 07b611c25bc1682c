import { describe, expect, test } from 'vitest';
import { GIFT_DESIGNS } from '../../common/gift';
import { DESIGNS, emblem } from './designs';
import { between, boundsOf, distance, distanceTo, shapesOf, sizeOf } from './testing/drawing';

const shapesIn = (design, tag = undefined) =>
  shapesOf(DESIGNS[design].draw()).filter((shape) => !tag || shape.tag === tag);

const onTheLeft = ({ outline }) => boundsOf(outline).right < 95.01;
const coloursOf = (shapes) => new Set(shapes.map(({ fill, stroke }) => (fill === 'none' ? stroke : fill)));

function expectWithin(values, least, most) {
  expect(values).not.toHaveLength(0);
  expect(values.filter((value) => !(value >= least && value <= most))).toEqual([]);
}

/** Against white paper, by WCAG 2. */
function contrastOf(colour) {
  const [red, green, blue] = [...Buffer.from(colour.slice(1), 'hex')].map(
    (byte) => ((byte / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05);
}

/** As many in each margin, from `top` down to the deposit's rule, with no clump and no column. */
function expectScattered(shapes, top) {
  const left = shapes.filter(onTheLeft).map(({ at }) => at);
  const right = shapes.filter((shape) => !onTheLeft(shape)).map(({ at: [x, y] }) => [190 - x, y]);
  expect(left).toHaveLength(right.length);
  for (const side of [left, right]) {
    const bounds = boundsOf(side);
    expectWithin([bounds.top], top, top + 2);
    expectWithin([bounds.bottom], 76, 80);
    expectWithin([bounds.right - bounds.left], 13, 16);
    expectWithin(between(side, distance), 5, 12);
  }
  // The margins are not mirror images.
  expectWithin(
    left.map(([x], index) => Math.abs(x - right[index][0])),
    2,
    16,
  );
}

describe.each(['saver', ...GIFT_DESIGNS])('%s', (design) => {
  test('has an ink that is dark enough for text', () => {
    expect(contrastOf(DESIGNS[design].ink)).toBeGreaterThan(4.5);
  });

  test('is valid SVG, in which every shape has a colour and can be seen', () => {
    const { source } = DESIGNS[design].draw();
    expect(source.replace(/<[^>]*>|\s/g, '')).toBe('');
    expect(source).not.toMatch(/NaN|Infinity|undefined|=""|\(\)|\.\d{3}/);
    for (const colour of coloursOf(shapesIn(design))) expect(colour).toMatch(/^#([\da-f]{3}){1,2}$/);
    expectWithin(shapesIn(design).map(sizeOf), 1, 228);
  });

  test('has a frame, centred on the card', () => {
    const frames = shapesIn(design, 'rect').filter(({ fill }) => fill === 'none');
    expect(frames).not.toHaveLength(0);
    for (const { left, right, top, bottom } of frames.map(({ outline }) => boundsOf(outline))) {
      expectWithin([left, top], 0.5, 8);
      expect([190 - right, 126 - bottom]).toEqual([expect.closeTo(left), expect.closeTo(top)]);
    }
  });

  test('stays on the card, and clear of the greeting and the deposit code', () => {
    const inside = ([x, y], left, top, right, bottom) => x > left && x < right && y > top && y < bottom;
    const strays = shapesIn(design)
      .flatMap(({ outline }) => outline)
      .filter(
        (at) => !inside(at, 0, 0, 190, 126) || inside(at, 25, 12, 165, 81) || inside(at, 13, 82.5, 177, 118),
      );
    expect(strays).toEqual([]);
  });

  test('draws nothing twice in one place', () => {
    const places = shapesIn(design).map(({ outline }) => outline.flat().map((value) => value.toFixed(1)));
    // The Plough's line closes on one of its stars.
    expect(places.length - new Set(places.map(String)).size).toBeLessThanOrEqual(design === 'stars' ? 1 : 0);
  });
});

describe('classic', () => {
  test('four smooth waves in two colours fill the border of each side', () => {
    const strands = shapesIn('classic', 'polyline');
    expect([strands.length, coloursOf(strands).size]).toEqual([16, 2]);
    for (const { outline } of strands) {
      const { left, right, top, bottom } = boundsOf(outline);
      const [width, length] = [right - left, bottom - top].sort((a, b) => a - b);
      expectWithin([width], 4, 5);
      expect([190 - 10, 126 - 10]).toContain(Math.round(length));
      expectWithin(between(outline, distance), 0.7, 1.5);
    }
  });

  test('the strands of a braid are evenly out of step', () => {
    const heights = shapesIn('classic', 'polyline')
      .slice(0, 4)
      .map(({ outline }) => outline.map(([, y]) => y));
    // Four waves a quarter turn apart cancel out, which leaves the middle of the border.
    const middles = heights[0].map((_, index) => heights.reduce((sum, ys) => sum + ys[index], 0) / 4);
    expectWithin(middles, 4.79, 4.81);
  });

  test('a round rosette covers each corner', () => {
    const discs = shapesIn('classic', 'circle');
    expect(discs).toHaveLength(4);
    for (const { at, r } of discs) {
      const petals = shapesIn('classic', 'ellipse').filter((petal) => distance(petal.at, at) < 0.01);
      const reach = petals.flatMap(({ outline }) => outline.map((point) => distance(point, at)));
      expectWithin(reach, 1, Number(r));
      const tips = petals.map(({ outline }) => outline[0]);
      expectWithin(between([...tips, petals[0].outline[2]], distance), 0.9, 1.1);
    }
  });
});

describe('garden', () => {
  const onTheVine = (tag) => shapesIn('garden', tag).filter(({ at: [x, y] }) => x < 25 && y > 12);
  const stem = () => shapesIn('garden', 'polyline').find(({ outline }) => outline.length > 2).outline;

  test('a stem winds up the margin, with leaves on either side that shrink towards the top', () => {
    const line = stem();
    const { left, right, top, bottom } = boundsOf(line);
    expectWithin([right - left], 4, 6);
    expect([top, bottom]).toEqual([14, 81]);
    expectWithin(between(line, distance), 1, 2);

    const leaves = onTheVine('path');
    const leans = leaves.map(({ outline: [base, tip] }) => [Math.sign(tip[0] - base[0]), tip[1] < base[1]]);
    expect(leans).toEqual(leaves.map((_, index) => [index % 2 ? 1 : -1, true]));
    expectWithin(
      leaves.map(({ at }) => distanceTo(at, line)),
      0,
      1,
    );
    expectWithin(
      between(leaves, (lower, upper) => sizeOf(lower) - sizeOf(upper)),
      0.1,
      0.3,
    );
    expect(coloursOf(leaves).size).toBe(3);
    expect(onTheVine('polyline')).toHaveLength(leaves.length);
  });

  test('three flowers grow larger up the stem, each with five evenly set petals', () => {
    const hearts = onTheVine('circle');
    expect(hearts).toHaveLength(3);
    expectWithin(
      between(hearts, (lower, upper) => sizeOf(upper) / sizeOf(lower)),
      1.1,
      1.3,
    );
    for (const { at } of hearts) {
      expect(distanceTo(at, stem())).toBeLessThan(1);
      const petals = onTheVine('ellipse').filter((petal) => distance(petal.at, at) < 0.01);
      const tips = petals.map(({ outline }) => outline[0]);
      const gaps = between([...tips, tips[0]], distance);
      expect(gaps).toEqual(Array(5).fill(expect.closeTo(gaps[0])));
    }
    expect(coloursOf(onTheVine('ellipse')).size).toBe(2);
  });

  test('a flower between two sprigs crowns the card', () => {
    const crown = (tag) => shapesIn('garden', tag).filter(({ at: [x] }) => Math.abs(x - 95) < 20);
    expect([crown('circle').length, crown('path').length]).toEqual([1, 4]);
  });
});

describe('stars', () => {
  const stars = (top, bottom) =>
    shapesIn('stars', 'path').filter(
      ({ outline, at: [, y] }) => outline.length === 5 && y > top && y < bottom,
    );

  test('the sky is a level arch across the whole card', () => {
    const [{ outline }] = shapesIn('stars', 'path');
    const edge = outline.filter(([, y]) => y > 5);
    expect(boundsOf(edge)).toEqual({ left: 0.5, right: 189.5, top: 9, bottom: 14 });
    expect(edge.map(([x, y]) => [190 - x, y]).reverse()).toEqual(edge);
  });

  test('pale stars of two sizes lie all along the sky, where they show', () => {
    const pale = stars(0, 9);
    const { left, right, top, bottom } = boundsOf(pale.map(({ at }) => at));
    expectWithin([left, 190 - right], 4, 6);
    expectWithin([bottom - top], 4, 5);
    expect([coloursOf(pale).size, new Set(pale.map((star) => sizeOf(star).toFixed(1))).size]).toEqual([2, 2]);
    expect(stars(9, 126).map(({ fill }) => fill)).not.toContain('#fff');
  });

  test('a moon faces the seven stars of the Plough, and more stars fall below both', () => {
    expect(
      shapesIn('stars', 'path')
        .filter(({ d }) => d.includes('A'))
        .map(onTheLeft),
    ).toEqual([true]);
    const [{ outline }] = shapesIn('stars', 'polyline');
    expect(new Set(outline.map(String)).size).toBe(7);
    expect(new Set(stars(9, 45).map(({ at }) => String(at)))).toEqual(new Set(outline.map(String)));
    expectScattered(stars(45, 126), 46);
    expect(coloursOf(stars(45, 126)).size).toBe(2);
  });
});

describe('confetti', () => {
  test('flags of five colours hang evenly along a sagging string, and tilt with it', () => {
    const [{ outline: string }] = shapesIn('confetti', 'polyline');
    expect(boundsOf(string)).toEqual({ left: 1, right: 95, top: 1.6, bottom: 4.6 });
    const flags = shapesIn('confetti', 'path').filter(({ at: [x, y] }) => x < 95 && y < 12);
    expect(coloursOf(flags).size).toBe(5);
    expectWithin([flags[0].at[0] - 1, 95 - flags.at(-1).at[0]], 4, 4.5);

    const heightAt = (x) => {
      const next = string.findIndex(([along]) => along >= x);
      const [[x1, y1], [x2, y2]] = string.slice(next - 1);
      return y1 + ((y2 - y1) * (x - x1)) / (x2 - x1);
    };
    const slack = flags.flatMap(({ outline }) => outline.slice(0, 2)).map(([x, y]) => y - heightAt(x));
    expectWithin(slack, -0.1, 0.1);
  });

  test('dots, strips and streamers fall in equal numbers, turned every way', () => {
    const pieces = shapesIn('confetti').filter(({ at: [, y] }) => y > 12);
    expectScattered(pieces, 14);
    const sorts = ['circle', 'rect', 'path'].map((tag) => pieces.filter((piece) => piece.tag === tag));
    expectWithin(
      sorts.map(({ length }) => length),
      15,
      16,
    );
    const headings = sorts[2].map(({ at, outline: [start] }) => [start[0] > at[0], start[1] > at[1]]);
    expect(new Set(headings.map(String)).size).toBe(4);
  });
});

test('the emblem is only decoration', () => {
  expect(emblem().source).toMatch(/^<svg class="emblem" aria-hidden="true".*<path.*<\/svg>$/s);
});
