/** The words around a date, in English and Spanish. The text is in lower case, with single spaces. */

const WEEKDAYS = [
  'sunday monday tuesday wednesday thursday friday saturday',
  'domingo lunes martes miércoles jueves viernes sábado',
  'domingo lunes martes miercoles jueves viernes sabado',
].flatMap((names) => names.split(' '));

const UNITS = {
  years: /^(year|año)s?$/,
  months: /^(months?|mes(es)?)$/,
  weeks: /^(week|semana)s?$/,
  days: /^(day|d[ií]a)s?$/,
};

const NUMBERS = [
  'one two three four five six seven eight nine ten',
  'un dos tres cuatro cinco seis siete ocho nueve diez',
].flatMap((names) => names.split(' '));

/** Takes a leading weekday off. Sunday is 0. */
export function splitWeekday(text: string): { weekday?: number; rest: string } {
  const [, word = '', rest = ''] = /^(\p{L}{3,})[.,]* (.*)$/u.exec(text) ?? [];
  // "Mar" is March, before it is a Spanish Tuesday.
  const index = word && word !== 'mar' ? WEEKDAYS.findIndex((name) => name.startsWith(word)) : -1;
  return index < 0 ? { rest: text } : { weekday: index % 7, rest };
}

/** Reads "in 5 years", "18 months from now" and "dentro de un año". */
export function readSpan(text: string): Record<string, number> | undefined {
  const [, count = '', word = ''] =
    /^(?:in|en|dentro de) (\S+) (\S+)$/.exec(text) ?? /^(\S+) (\S+) from (?:now|today)$/.exec(text) ?? [];
  const [unit] = Object.entries(UNITS).find(([, pattern]) => pattern.test(word)) ?? [];
  const spelt = /^(a|una)$/.test(count) ? 1 : (NUMBERS.indexOf(count) % 10) + 1;
  const value = /^\d{1,4}$/.test(count) ? Number(count) : spelt;
  return unit && value > 0 ? { [unit]: value } : undefined;
}
