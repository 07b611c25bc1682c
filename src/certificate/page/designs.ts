/**
 * The drawing around the public part, in millimetres on a 190 by 126 card. It keeps to the margins, uses little
 * ink, and reads as well in grey.
 */
import type { GiftDesign } from '../../common/gift';
import { markup, type Markup } from './html';

export interface Design {
  /** Dark enough for text. */
  readonly ink: string;
  readonly draw: () => Markup;
}

const GOLD = '#b8892e';

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, i) => make(i));
const round = (value: number): number => Math.round(value * 100) / 100;
const pick = (colours: readonly string[], index: number): string => colours[index % colours.length] ?? GOLD;

const place = (x: number, y: number, turn: number, scale: number, shape: Markup): Markup =>
  markup`<g transform="translate(${round(x)} ${round(y)}) rotate(${round(turn)}) scale(${round(scale)})">${shape}</g>`;

const bothSides = (left: Markup): Markup => markup`${left}<g transform="matrix(-1 0 0 1 190 0)">${left}</g>`;

const frame = (inset: number, colour: string, width: number, radius: number): Markup =>
  markup`<rect x="${inset}" y="${inset}" width="${190 - 2 * inset}" height="${126 - 2 * inset}" rx="${radius}"
    fill="none" stroke="${colour}" stroke-width="${width}"/>`;

const line = (points: readonly (readonly [number, number])[], colour: string, width: number): Markup =>
  markup`<polyline points="${points.flat().map(round).join(' ')}" fill="none" stroke="${colour}"
    stroke-width="${width}" stroke-linejoin="round" stroke-linecap="round"/>`;

/** Evenly spread but irregular points down both margins, and the same every time. */
function scatter(
  count: number,
  top: number,
  draw: (x: number, y: number, index: number) => Markup,
): Markup[] {
  return times(count, (i) => {
    const across = 5 + ((Math.floor(i / 2) * 0.618 + (i % 2) * 0.3) % 1) * 16;
    const y = top + (i / count) * (80 - top);
    return draw(i % 2 ? 190 - across : across, y, i);
  });
}

function rosette(radius: number, colour: string): Markup {
  const petal = markup`<ellipse rx="${radius}" ry="${round(radius * 0.42)}" fill="none" stroke="${colour}" stroke-width=".12"/>`;
  return markup`${times(12, (i) => place(0, 0, i * 15, 1, petal))}`;
}

function saver(): Markup {
  return markup`${frame(0.5, '#1f4d47', 0.7, 3)}${frame(2.2, GOLD, 0.25, 1.6)}`;
}

/** Interlaced waves, as on a share certificate. */
function classic(): Markup {
  const braid = (length: number): Markup[] =>
    times(4, (strand) => {
      const waves = Math.round(length / 9);
      const points = times(waves * 12 + 1, (i): [number, number] => [
        (i / (waves * 12)) * length,
        2.2 * Math.sin((i / 6 + strand / 2) * Math.PI),
      ]);
      return line(points, strand % 2 ? GOLD : '#6b2232', 0.17);
    });
  const corner = markup`<circle r="4.4" fill="#fff" stroke="#6b2232" stroke-width=".3"/>${rosette(3.8, '#6b2232')}`;
  const across = markup`${braid(180)}`;
  return markup`${frame(1.6, '#6b2232', 0.5, 3)}${frame(8, GOLD, 0.3, 0)}
    ${place(5, 4.8, 0, 1, across)}${place(5, 121.2, 0, 1, across)}
    ${bothSides(markup`${place(4.8, 5, 90, 1, markup`${braid(116)}`)}${place(4.8, 4.8, 0, 1, corner)}
      ${place(4.8, 121.2, 0, 1, corner)}`)}`;
}

function garden(): Markup {
  const leaf = (colour: string): Markup =>
    markup`<path d="M0 0C2-2.6 6-2.6 9 0C6 2.6 2 2.6 0 0Z" fill="${colour}"/>${line(
      [
        [0, 0],
        [6.5, 0],
      ],
      '#35603f',
      0.15,
    )}`;
  const flower = (colour: string): Markup => {
    const petal = markup`<ellipse cx="2.2" rx="1.9" ry="1.35" fill="${colour}" stroke="#a8505f" stroke-width=".12"/>`;
    return markup`${times(5, (i) => place(0, 0, i * 72, 1, petal))}<circle r="1" fill="${GOLD}"/>`;
  };
  const stem = (t: number): [number, number] => [12.5 + 2.6 * Math.sin(t * 8.5), 81 - t * 67];
  const leaves = times(15, (i) =>
    place(
      ...stem((i + 0.4) / 15),
      i % 2 ? -40 : -140,
      1.05 - i * 0.02,
      leaf(pick(['#8fb58a', '#b9d0a3', '#6e9f78'], i)),
    ),
  );
  const flowers = [0.2, 0.58, 1].map((t, i) =>
    place(...stem(t), i * 25, 0.85 + i * 0.17, flower(pick(['#f2bcc4', '#fbe3c8'], i))),
  );
  const sprig = markup`${place(92, 7.5, 172, 0.8, leaf('#8fb58a'))}${place(84, 7.8, 195, 0.6, leaf('#b9d0a3'))}`;
  return markup`${frame(0.5, '#6e9f78', 0.5, 7)}
    ${bothSides(
      markup`${line(
        times(41, (i) => stem(i / 40)),
        '#35603f',
        0.4,
      )}${leaves}${flowers}${sprig}`,
    )}
    ${place(95, 7.3, -18, 0.8, flower('#f2bcc4'))}`;
}

function stars(): Markup {
  const navy = '#22305f';
  const sparkle = (colour: string): Markup =>
    markup`<path d="M0-3Q.4-.4 3 0Q.4.4 0 3Q-.4.4-3 0Q-.4-.4 0-3Z" fill="${colour}"/>`;
  const edge = times(39, (i): [number, number] => [190 - i * 5, 9 + 5 * ((i - 19) / 19) ** 4]);
  const sky = markup`<path d="M.5 4Q.5.5 4 .5H186Q189.5.5 189.5 4V14L${edge.slice(1, -1).flat().map(round).join(' ')} .5 14Z" fill="${navy}"/>`;
  const skyStars = times(36, (i) =>
    place(
      5 + i * 5.14,
      2.6 + ((i * 0.618) % 1) * 4.4,
      0,
      i % 4 ? 0.22 : 0.55,
      sparkle(i % 3 ? '#fff' : '#f0cf7a'),
    ),
  );
  const moon = markup`<path d="M2-7A7.3 7.3 0 1 0 7 2A6 6 0 0 1 2-7Z" fill="#e2b957"/>`;
  const plough: [number, number][] = [
    [172, 19],
    [177, 23],
    [178, 28],
    [179.5, 33],
    [175, 37],
    [178.5, 43],
    [184, 39],
    [179.5, 33],
  ];
  return markup`${frame(0.5, navy, 0.5, 3.5)}${sky}${skyStars}${place(14, 27, 0, 1, moon)}
    ${line(plough, navy, 0.15)}${plough.map(([x, y]) => place(x, y, 0, 0.5, sparkle(navy)))}
    ${scatter(22, 46, (x, y, i) => place(x, y, 0, [0.8, 0.35, 0.5, 0.3, 0.6][i % 5] ?? 0, sparkle(i % 3 ? '#d9ad45' : navy)))}`;
}

function confetti(): Markup {
  const colours = ['#e4604e', '#f2b636', '#2fa39a', '#5b76d6', '#e58bb4'];
  const sag = (t: number): [number, number] => [1 + t * 94, 1.6 + 3 * Math.sin(t * Math.PI)];
  const flags = times(11, (i) => {
    const t = (i + 0.5) / 11;
    return place(
      ...sag(t),
      6 * Math.cos(t * Math.PI),
      1,
      markup`<path d="M-3.3 0H3.3L0 6Z" fill="${pick(colours, i)}"/>`,
    );
  });
  const piece = (i: number): Markup => {
    const colour = pick(colours, i);
    if (i % 3 === 0) return markup`<circle r="1.1" fill="${colour}"/>`;
    if (i % 3 === 1)
      return markup`<rect x="-1.7" y="-.7" width="3.4" height="1.4" rx=".3" fill="${colour}"/>`;
    return markup`<path d="M-3 0q1-2 2 0t2 0t2 0" fill="none" stroke="${colour}" stroke-width=".6" stroke-linecap="round"/>`;
  };
  return markup`${frame(0.5, '#2fa39a', 0.5, 4)}${bothSides(
    markup`${line(
      times(21, (i) => sag(i / 20)),
      '#555',
      0.2,
    )}${flags}`,
  )}
    ${scatter(46, 14, (x, y, i) => place(x, y, i * 47, 1, piece(i)))}`;
}

export const DESIGNS: Readonly<Record<GiftDesign | 'saver', Design>> = {
  saver: { ink: '#1f4d47', draw: saver },
  classic: { ink: '#6b2232', draw: classic },
  garden: { ink: '#35603f', draw: garden },
  stars: { ink: '#22305f', draw: stars },
  confetti: { ink: '#b23a2b', draw: confetti },
};

/** An egg in its nest, for pages that are not gifts. */
export function emblem(): Markup {
  return markup`<svg class="emblem" aria-hidden="true" viewBox="16 17 96 94">
    <path d="M64 20c-15 0-28 25-28 45 0 17 12 28 28 28s28-11 28-28c0-20-13-45-28-45z" fill="#f2c465"/>
    <path d="M64 46a8 8 0 0 0-4 15l-2 12h12l-2-12a8 8 0 0 0-4-15z" fill="#1f4d47"/>
    <path d="M22 76c9 9 24 13 42 13s33-4 42-13c-3 21-20 33-42 33S25 97 22 76z" fill="#fff"/>
    <path d="M23 76c11 13 36 18 61 12M105 76c-7 15-30 25-59 22M29 90l8 5M98 94c-11 11-29 15-46 12"
      fill="none" stroke="#1f4d47" stroke-width="4" stroke-linecap="round"/></svg>`;
}
