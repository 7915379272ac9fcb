import { ERR } from '../../generated/errors.js';
import type { Form } from './form.js';

/** A day, which is taken as UTC, or a moment with its zone. Without a zone, a time would mean something else on each machine. */
const ISO_8601 =
  /^([0-9]{4}|[+-][0-9]{6})-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])(?:T(?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9](?:\.[0-9]{1,9})?)?(?:Z|[+-](?:[01][0-9]|2[0-3]):[0-5][0-9]))?$/;

function countDays(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** Returns nothing for a day that does not exist, which `Date` would move into the next month. */
function parseDate(text: string): Date | undefined {
  const parts = ISO_8601.exec(text);
  if (!parts || Number(parts[3]) > countDays(Number(parts[1]), Number(parts[2]))) return undefined;
  const date = new Date(text);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** An object of a sub-class would come back as a plain Date. */
const isPlainDate = (value: unknown): value is Date =>
  value instanceof Date && Object.getPrototypeOf(value) === Date.prototype && !Number.isNaN(value.getTime());

export const makeDateForm = (name: string): Form => ({
  name,
  kinds: ['string'],
  read: (data, walk) =>
    (typeof data === 'string' && parseDate(data)) || walk.fail(ERR.Args, 'a date, as in "2030-01-31T12:00:00Z"', data),
  write: (value, walk) =>
    isPlainDate(value) ? value.toISOString() : walk.fail(ERR.Args, 'a valid, plain Date', value),
  describe: () => ({ type: 'string', pattern: ISO_8601.source }),
});
