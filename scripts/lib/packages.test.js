import { expect, test } from 'vitest';
import angular from '../../node_modules/@angular/cli/package.json';
import { engines } from '../../package.json';
import { isInRange } from './packages.js';

test('the project admits the versions of Node that Angular does', () => {
  expect(engines.node).toBe(angular.engines.node);
});

test.each([
  [true, ['20.19.0', '20.20.2', '22.12.0', '22.100.1', '24.0.0', '25.1.0', '100.0.0']],
  [false, ['18.20.8', '20.9.0', '20.18.3', '21.7.3', '22.0.0', '22.2.0', '22.11.0', '23.11.1']],
])('admitted is %s for %j', (isAdmitted, versions) => {
  for (const version of versions) expect(isInRange(version, engines.node), version).toBe(isAdmitted);
});
