import { expect, it } from 'vitest';
import { licencesOf } from './licences.js';

it('fails any build that takes in boltz-core', () => {
  const ours = ['src/cli/main.ts', 'node_modules/@scure/base/index.js'];
  expect(licencesOf(ours)).toContain('@scure/base');
  expect(() => licencesOf([...ours, 'node_modules/boltz-core/dist/lib/Boltz.js'])).toThrow(
    /boltz-core is under the AGPL/,
  );
});
