/** Several gifts from one card: one for each person, or one for each birthday. */
import { problem } from './errors';
import { birthdayAt, cleanGift, MAX_GIFTS, type Gift } from './gift';
import { t } from './locale';

export interface Person {
  readonly name: string;
  /** Written 2019-03-04, or empty. */
  readonly born: string;
}

const MAX_AGE = 120;

export const seriesProblems = {
  tooMany: problem(
    'TOO_LARGE',
    () => t`One form makes at most ${MAX_GIFTS} gifts. Make the rest afterwards.`,
  ),
  noName: problem('BAD_INPUT', () => t`Give each person a name, so that the certificates can be told apart.`),
  noBirthDate: problem('BAD_DATE', () => t`Give the date of birth.`),
  noBirthDateOf: problem('BAD_DATE', (v: { name: string }) => t`Give the date of birth of ${v.name}.`),
  badAges: problem(
    'BAD_INPUT',
    () => t`Give the first and the last age, as whole numbers from 1 to ${MAX_AGE}, the lower one first.`,
  ),
};

/** Each English ending is a message of its own. */
export function birthdayName(age: number): string {
  const ending = Math.floor(age / 10) % 10 === 1 ? 0 : age % 10;
  if (ending === 1) return t`${age}st birthday`;
  if (ending === 2) return t`${age}nd birthday`;
  return ending === 3 ? t`${age}rd birthday` : t`${age}th birthday`;
}

/** While its year is being typed, a date field passes through the years 2, 20 and 202. */
export function typedBirthdayAt(born: string, age: number): string | undefined {
  return /^(?:19|20)\d\d-/.test(born) ? birthdayAt(born, age) : undefined;
}

/** With `age`, each gift has the day of that person's own birthday. */
export function giftsForPeople(card: Gift, people: readonly Person[], age?: number): Gift[] {
  if (people.length > MAX_GIFTS) throw seriesProblems.tooMany();
  return people.map(({ name, born }) => {
    const gift = cleanGift({ ...card, recipient: name });
    if (!gift.recipient) throw seriesProblems.noName();
    if (age === undefined) return gift;
    const day = typedBirthdayAt(born, age);
    if (!day) throw seriesProblems.noBirthDateOf({ name: gift.recipient });
    return { ...gift, day };
  });
}

/** Both ages are included. */
export function giftsForBirthdays(card: Gift, born: string, firstAge: number, lastAge: number): Gift[] {
  if (!typedBirthdayAt(born, 0)) throw seriesProblems.noBirthDate();
  const areAges = [firstAge, lastAge].every((age) => Number.isInteger(age) && age >= 1 && age <= MAX_AGE);
  if (!areAges || lastAge < firstAge) throw seriesProblems.badAges();
  const count = lastAge - firstAge + 1;
  if (count > MAX_GIFTS) throw seriesProblems.tooMany();
  return Array.from({ length: count }, (_, index) => firstAge + index).map((age) =>
    cleanGift({ ...card, occasion: birthdayName(age), day: birthdayAt(born, age) }),
  );
}
