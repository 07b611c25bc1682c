import { expect, test } from 'vitest';
import { isAppOrigin, isAppPage, isPermitted } from './policy';

test.each([
  ['app://nestegg', true, false],
  ['app://nestegg/', true, true],
  ['app://nestegg/#/create', true, true],
  ['app://nestegg/icon.svg', true, false],
  ['app://nestegg.invalid/', false, false],
  ['app://nestegg@other/', false, false],
  ['app://paper/', false, false],
  ['blob:app://nestegg/1', false, false],
  ['about:blank', false, false],
])('%s: the origin %s, the page %s', (url, origin, page) => {
  expect([isAppOrigin(url), isAppPage(url)]).toEqual([origin, page]);
});

const camera = { permission: 'media', url: 'app://nestegg/', isMainFrame: true, mediaTypes: ['video'] };

test('the page may use the camera', () => expect(isPermitted(camera)).toBe(true));

test.each([
  { mediaTypes: ['video', 'audio'] },
  { mediaTypes: ['audio'] },
  { mediaTypes: [] },
  { mediaTypes: [undefined] },
  { permission: 'display-capture' },
  { isMainFrame: false },
  { url: 'app://paper/' },
  { url: undefined },
])('but not with %j', (change) => expect(isPermitted({ ...camera, ...change })).toBe(false));
