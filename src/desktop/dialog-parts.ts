/** Even, so that an amount stays with its address. */
const LINES_PER_PART = 20;

/**
 * A native dialog does not scroll everywhere, so many small payments could push a large one off the screen.
 * Each part repeats the first line, which says what the rest is about.
 */
export function partsOf(detail: string): string[] {
  const [heading, ...lines] = detail.split('\n');
  return Array.from({ length: Math.ceil(lines.length / LINES_PER_PART) || 1 }, (_, part) =>
    [heading, ...lines.slice(part * LINES_PER_PART, (part + 1) * LINES_PER_PART)].join('\n'),
  );
}
