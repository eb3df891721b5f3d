import { DAY } from '../tables/dates';
import { isTimeName } from '../tables/names';
import type { NumericArray } from './stored';
import { asDates } from './stored-dates';

/** What a netCDF file says of one variable, in the classic format or in HDF5. */
export interface Description {
  /** By NumPy's codes, such as "i2". */
  type: string;
  dimensions: string[];
  /** Plain HDF5 files borrow the attributes, but not the default fill. */
  isNetcdf: boolean;
  attribute(name: string): { values: (number | string)[]; isFloat: boolean } | undefined;
}

/** What stands where nothing was written. Bytes have none, since they need their whole range. */
const DEFAULT_FILLS: Record<string, number> = {
  ...{ i2: -32_767, i4: -2_147_483_647, i8: Number(-9_223_372_036_854_775_806n) },
  ...{ u2: 65_535, u4: 4_294_967_295, u8: Number(18_446_744_073_709_551_614n) },
  ...{ f4: 9.969209968386869e36, f8: 9.969209968386869e36 },
};

/** Months and years have no one length, so they stay plain numbers. */
const SECONDS_IN: [name: RegExp, seconds: number][] = [
  [/^weeks?$/, 7 * DAY],
  [/^(?:d|days?)$/, DAY],
  [/^(?:h|hrs?|hours?)$/, 3600],
  [/^min(?:ute)?s?$/, 60],
  [/^(?:s|sec(?:ond)?s?)$/, 1],
  [/^(?:ms|m(?:illi)?sec(?:ond)?s?)$/, 1e-3],
  [/^(?:us|(?:u|micro)sec(?:ond)?s?)$/, 1e-6],
  [/^(?:ns|n(?:ano)?sec(?:ond)?s?)$/, 1e-9],
];
const ORIGIN =
  /^(\d{1,4})-(\d\d?)-(\d\d?)(?:[t ]+(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)? *(?:z|utc|gmt)? *(?:([+-]?)(\d\d?):?(\d\d)?)?$/;
/** 15 October 1582, in days since 1970. */
const FIRST_GREGORIAN_DAY = -141_427;

/** A variable as the netCDF and CF conventions mean it: masked, then unpacked, and perhaps dates. */
export function decodeVariable(stored: NumericArray, description: Description): NumericArray {
  const { dimensions } = description;
  const times = dimensions.filter(isTimeName);
  const timeAxis = times.length === 1 ? dimensions.indexOf(times[0]) : undefined;
  const array = { ...unpacked(stored, description), timeAxis };
  const [word, origin] = textIn(description, 'units').split(/\s+since\s+/);
  const unit = SECONDS_IN.find(([name]) => name.test(word))?.[1];
  if (!unit || !origin) return array;
  return asDates(array, unit, originDay(origin, textIn(description, 'calendar') || 'standard'));
}

/** The variable that holds the edges of another's cells, which is no measurement. */
export function boundsOf(description: Pick<Description, 'attribute'>): string[] {
  return ['bounds', 'climatology'].flatMap(
    (name) => description.attribute(name)?.values.map(String) ?? [],
  );
}

function textIn({ attribute }: Description, name: string): string {
  const text = String(attribute(name)?.values[0] ?? '');
  return text.slice(0, 100).replaceAll('\0', '').trim().toLowerCase();
}

function unpacked(stored: NumericArray, description: Description): NumericArray {
  const { type, attribute, isNetcdf } = description;
  const numbers = (name: string) => attribute(name)?.values.map(Number) ?? [];
  const [[scale = 1], [offset = 0]] = [numbers('scale_factor'), numbers('add_offset')];
  const isPacked = scale !== 1 || offset !== 0;
  const cast = castFor(type, textIn(description, '_Unsigned'));
  const asStored = (value: number) =>
    type === 'f4' ? Math.fround(value) : (cast?.(value) ?? value);
  const codes = [...numbers('_FillValue'), ...numbers('missing_value')].map(asStored);
  if (isNetcdf && !attribute('_FillValue') && !cast && type in DEFAULT_FILLS)
    codes.push(DEFAULT_FILLS[type]);

  const [low = numbers('valid_min').at(0), high = numbers('valid_max').at(0)] =
    numbers('valid_range').length === 2 ? numbers('valid_range') : [];
  // Limits should be packed as the values are. Floats beside packed integers are not.
  const limitsUnpacked =
    isPacked &&
    type[0] !== 'f' &&
    ['valid_range', 'valid_min', 'valid_max'].some((name) => attribute(name)?.isFloat);
  const leeway = limitsUnpacked ? Math.abs(scale) / 2 : 0;
  const limit = (value: number) => (limitsUnpacked ? value : asStored(value));
  const least = low === undefined ? -Infinity : limit(low) - leeway;
  const most = high === undefined ? Infinity : limit(high) + leeway;
  if (!isPacked && !cast && codes.length === 0 && (low ?? high) === undefined) return stored;

  const at = (i: number) => {
    const raw = cast ? cast(stored.at(i)) : stored.at(i);
    const value = raw * scale + offset;
    const checked = limitsUnpacked ? value : raw;
    return checked < least || checked > most || codes.includes(raw) ? NaN : value;
  };
  return { ...stored, at, integerAt: isPacked || cast ? undefined : stored.integerAt };
}

/** The classic format has only signed integers, so `_Unsigned` says what its bits mean. */
function castFor(type: string, unsigned: string): ((value: number) => number) | undefined {
  const span = Number(1n << BigInt(8 * Number(type.slice(1))));
  if (type[0] === 'i' && unsigned === 'true') return (value) => (value < 0 ? value + span : value);
  if (type[0] === 'u' && unsigned === 'false')
    return (value) => (value >= span / 2 ? value - span : value);
}

/** In days since 1970. NaN in a model's calendar, such as 360_day, whose dates are not ours. */
function originDay(text: string, calendar: string): number {
  const match = ORIGIN.exec(text);
  if (!match || !/^(?:standard|(?:proleptic_)?gregorian)$/.test(calendar)) return NaN;
  const [year, month, day, hours, minutes, seconds, , zoneHours, zoneMinutes] = match
    .slice(1)
    .map((part) => Number(part ?? 0));
  const zone = (match[7] === '-' ? -1 : 1) * (60 * zoneHours + zoneMinutes);
  const clock = 3600 * hours + 60 * (minutes - zone) + seconds;
  const days = new Date(0).setUTCFullYear(year, month - 1, day) / (1000 * DAY) + clock / DAY;
  if (days >= FIRST_GREGORIAN_DAY || calendar === 'proleptic_gregorian') return days;
  // Earlier dates are Julian, as in the "hours since 1-1-1" of many reanalyses.
  const centuries = Math.floor((month > 2 ? year : year - 1) / 100);
  return days + centuries - Math.floor(centuries / 4) - 2;
}
