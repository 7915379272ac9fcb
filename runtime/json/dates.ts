import { ERR } from '../../generated/errors.js';
import type { Form } from './form.js';

/** A day, which is taken as UTC, or a moment with its zone. Without a zone, a time would mean something else on each machine. */
const ISO_8601 =
  /^(?:[0-9]{4}|[+-][0-9]{6})-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])(?:T(?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9](?:\.[0-9]{1,9})?)?(?:Z|[+-](?:[01][0-9]|2[0-3]):[0-5][0-9]))?$/;

/** Whether the day that `text` starts with exists. `Date` would move one that does not into the next month. */
function isRealDay(text: string): boolean {
  const end = text.indexOf('-', 1) + '-MM-DD'.length;
  const day = Number(text.slice(end - 2, end));
  return day <= 28 || new Date(text.slice(0, end)).getUTCDate() === day;
}

function parseDate(text: string): Date | undefined {
  const date = ISO_8601.test(text) && isRealDay(text) && new Date(text);
  return date && !Number.isNaN(date.getTime()) ? date : undefined;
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
