import { expect, test } from 'vitest';
import { emphasised, grouped, markup } from './html';

test.each([
  [`<a b="c" d='e'>&amp;`, '&lt;a b=&quot;c&quot; d=&#39;e&#39;&gt;&amp;amp;'],
  [0, '0'],
  [false, ''],
  [undefined, ''],
  [['<', [markup`<hr>`, false], 2], '&lt;<hr>2'],
])('the value %j is written as %j', (value, source) => {
  expect(markup`<p>${value}</p>`.source).toBe(`<p>${source}</p>`);
});

test('a sentence may have bold words and line breaks, and no other tag', () => {
  expect(emphasised('<b>a</b><br><b>b</b> <i>c</i> <b id=d>').source).toBe(
    '<b>a</b><br><b>b</b> &lt;i&gt;c&lt;/i&gt; &lt;b id=d&gt;',
  );
});

test.each([
  ['', []],
  ['abcd', ['abcd']],
  ['abcdefghi', ['abcd', 'efgh', 'i']],
  ['bitcoincash:pqrstu', ['bitcoincash:', 'pqrs', 'tu']],
])('%j is grouped for the eye, with no space to be copied', (text, groups) => {
  const spans = groups.map((group) => `<span>${group}</span>`);
  expect(grouped(text).source).toBe(`<code class="grouped">${spans.join('')}</code>`);
});
