import { expect, test } from 'vitest';
import { debianArchiveAmong } from './knots.js';

const OTHERS = [
  'nodistro main https://node.example/',
  'bookworm stable https://vendor.example/',
  'bookworm-security main http://mirror.example/security/',
].join('\n');

test.each(['bookworm', 'stable'])('the archive is the one that serves %s', (suite) => {
  const sources = `${OTHERS}\n${suite} main http://mirror.example/debian/\n`;
  expect(debianArchiveAmong(sources, 'bookworm')).toBe('http://mirror.example/debian/');
});

test('no other source is taken for it', () => {
  expect(debianArchiveAmong(`${OTHERS}\n`, 'bookworm')).toBeUndefined();
  expect(debianArchiveAmong('', undefined)).toBeUndefined();
});
