import { expect, test } from 'vitest';
import { faultsOf, messagesIn } from './messages.js';

test('messages are found in source and in compiled templates', () => {
  const code =
    't`${a}: in ${t`two`}`; $localize` Hi ${x}:START_BOLD_TEXT:you${y}:CLOSE_BOLD_TEXT:: go `; other`no`';
  expect(messagesIn(code)).toEqual([
    '{$1}: in {$2}',
    'two',
    'Hi {$START_BOLD_TEXT}you{$CLOSE_BOLD_TEXT}: go',
  ]);
});

test('a missing, stale or mangled translation is a fault', () => {
  const translations = { 'Fee {$1}': 'Comisión', Open: 'Abrir', Old: 'Viejo', Back: 'Atrás' };
  const known = new Map(Object.entries({ ...translations, Open: 'Abierto' }));
  expect(faultsOf(new Set(['New', 'Fee {$1}', 'Open', 'Back']), translations, known)).toEqual([
    'not translated: New',
    'its values differ: Fee {$1}',
    'translated in two ways: Open',
    'no longer used: Old',
  ]);
});
