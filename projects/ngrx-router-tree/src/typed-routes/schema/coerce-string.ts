// Each function converts one string of a URL, and returns it unchanged if it has another format.

/** Converts `text` to the boolean, number or `Date` that serializes to exactly that string. */
export function coerceCanonicalString(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true';
  if (Number.isFinite(+text) && `${+text}` === text) return +text;
  return new Date(text).toJSON() === text ? new Date(text) : text;
}

/** Also converts strings that no link contains, such as `07`, `ON` and an instant with an offset. */
export function coerceNonCanonicalString(text: string): unknown {
  const trimmedText = text.trim();
  const value =
    parseDecimal(trimmedText) ??
    parseBoolean(trimmedText) ??
    parseIsoInstant(trimmedText) ??
    coerceCanonicalString(trimmedText);
  return value === trimmedText ? text : value;
}

/** Converts `1` and `0` to booleans, which `coerceNonCanonicalString` converts to numbers. */
export function coerceToBoolean(text: string): unknown {
  return parseBoolean(text.trim()) ?? text;
}

function parseBoolean(text: string): boolean | undefined {
  if (/^(true|on|1)$/i.test(text)) return true;
  return /^(false|off|0)$/i.test(text) ? false : undefined;
}

export function isBlank(value: unknown): boolean {
  return typeof value === 'string' && !value.trim();
}

const DECIMAL_PATTERN = /^[+-]?(\d+|\d*\.\d+)$/;

/** Whether `output` is the number for the decimal `text`, but lacks some of its digits. */
export function isRounded(text: string, output: unknown): boolean {
  return output === +text && DECIMAL_PATTERN.test(text) && parseDecimal(text) === undefined;
}

/** Returns `undefined` if `text` has more significant digits than a number can represent. */
function parseDecimal(text: string): number | undefined {
  if (!DECIMAL_PATTERN.test(text)) return undefined;
  const [mantissa] = (+text).toExponential().split('e');
  // JSON has no negative zero.
  return getSignificantDigits(mantissa) === getSignificantDigits(text) ? +text || 0 : undefined;
}

function getSignificantDigits(decimal: string): string {
  return decimal.replace(/\D/g, '').replace(/^0+|(?<!0)0+$/g, '');
}

/** An ISO 8601 date, time and zone. The router decodes an unescaped `+` in the offset to a space. */
const ISO_INSTANT_PATTERN =
  /^(\d{4})-?(\d\d)-?(\d\d)T(\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)?(?:Z|([+ -])([01]\d|2[0-3])(?::?([0-5]\d))?)$/i;

function parseIsoInstant(text: string): Date | undefined {
  const match = ISO_INSTANT_PATTERN.exec(text);
  if (!match) return undefined;
  const [year, month, day, hour, minute = '00', second = '00', fraction = ''] = match.slice(1);
  const [sign, offsetHours = '0', offsetMinutes = '0'] = match.slice(8);
  const millisecond = fraction.padEnd(3, '0').slice(0, 3);
  // `coerceCanonicalString` rejects a day such as February 30, which `Date` would move to March.
  const date = coerceCanonicalString(
    `${year}-${month}-${day}T${hour}:${minute}:${second}.${millisecond}Z`,
  );
  const offsetMs = (sign === '-' ? -1 : 1) * (+offsetHours * 60 + +offsetMinutes) * 60_000;
  return date instanceof Date ? new Date(+date - offsetMs) : undefined;
}
