import { expect, test } from 'vitest';
import { partsOf } from './dialog-parts';

test.each(['', 'One line', 'Network\nAmount\n\nTo'])('a short question stays whole: %j', (detail) => {
  expect(partsOf(detail)).toEqual([detail]);
});

test('a long one loses no line, and parts no amount from its address', () => {
  const payments = Array.from({ length: 25 }, (_, index) => [`Amount: ${index}`, `To: ${index}`]).flat();
  const parts = partsOf(['Network', ...payments].join('\n')).map((part) => part.split('\n'));
  expect(parts.map((lines) => lines.slice(0, 2))).toEqual(
    [0, 10, 20].map((index) => ['Network', `Amount: ${index}`]),
  );
  expect(parts.flatMap((lines) => lines.slice(1))).toEqual(payments);
});
