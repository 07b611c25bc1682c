/** Works out where the shapes of an SVG drawing land, for the little of SVG that the designs use. */

const numbersIn = (text) => (text.match(/-?(?:\d*\.\d+|\d+)/g) ?? []).map(Number);
const inPairs = (numbers) => numbers.flatMap((x, index) => (index % 2 ? [] : [[x, numbers[index + 1]]]));

const TRANSFORMS = {
  translate: ([x, y], dx, dy) => [x + dx, y + dy],
  scale: ([x, y], factor) => [x * factor, y * factor],
  matrix: ([x, y], a, b, c, d, e, f) => [a * x + c * y + e, b * x + d * y + f],
  rotate([x, y], degrees) {
    const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
    return [x * cos - y * sin, x * sin + y * cos];
  },
};

/** The ends of a path's segments. */
function pathPoints(path) {
  const points = [];
  for (const [, command, rest] of path.matchAll(/([a-z])([^a-z]+)/gi)) {
    const numbers = numbersIn(rest);
    const [[x, y] = [], [dx, dy]] = [points.at(-1), numbers.slice(-2)];
    if (command === 'L') points.push(...inPairs(numbers));
    else if (command === 'H') points.push([dx, y]);
    else if (command === 'V') points.push([x, dx]);
    else points.push(/[a-z]/.test(command) ? [x + dx, y + dy] : [dx, dy]);
  }
  return points;
}

const OUTLINES = {
  path: ({ d }) => pathPoints(d),
  polyline: ({ points }) => inPairs(numbersIn(points)),
  rect: ({ x, y, width, height }) => inPairs([+x, +y, +x + +width, +y + +height]),
  circle: ({ r }) => OUTLINES.ellipse({ rx: r, ry: r }),
  ellipse: ({ cx = 0, rx, ry }) => inPairs([+cx + +rx, 0, +cx, +ry, cx - rx, 0, +cx, -ry]),
};

/** Each shape's attributes, with its `outline` and its own origin (`at`) in the drawing's coordinates. */
export function shapesOf({ source }) {
  const [groups, shapes] = [[], []];
  for (const [, tag, rest] of source.matchAll(/<(\/?\w+)([^>]*)>/g)) {
    const attributes = Object.fromEntries([...rest.matchAll(/([\w-]+)="([^"]*)"/g)].map((m) => m.slice(1)));
    if (tag === '/g') groups.pop();
    else if (tag === 'g') {
      const steps = [...attributes.transform.matchAll(/(\w+)\(([^)]*)\)/g)];
      groups.push(steps.map(([, name, values]) => [TRANSFORMS[name], numbersIn(values)]));
    } else {
      const steps = groups.flat();
      const place = (point) => steps.reduceRight((at, [move, values]) => move(at, ...values), point);
      shapes.push({ ...attributes, tag, at: place([0, 0]), outline: OUTLINES[tag](attributes).map(place) });
    }
  }
  return shapes;
}

export const distance = ([x1, y1], [x2, y2]) => Math.hypot(x2 - x1, y2 - y1);

export const distanceTo = (point, others) => Math.min(...others.map((other) => distance(point, other)));

/** `measure` of each item and the next. */
export const between = (items, measure) => items.slice(1).map((item, index) => measure(items[index], item));

export function boundsOf(points) {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys) };
}

export const sizeOf = ({ outline }) => Math.max(...outline.map((point) => distance(outline[0], point)));
