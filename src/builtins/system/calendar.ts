/** Dates and times of day, in the local time zone. */

import { type Builtins, det, fn } from "../../engine/builtin.ts";
import { rangeError } from "../../terms/errors.ts";
import { expectInt, expectText } from "../../terms/expect.ts";
import { listOf } from "../../terms/lists.ts";
import { Str, Var } from "../../terms/term.ts";

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const MONTHS =
  "January February March April May June July August September October November December";
const DAY = 86_400_000;

/** The conversions of `strftime` that stand for several others. */
const COMPOSITES: Readonly<Record<string, string>> = {
  c: "%a %b %e %T %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%D",
  X: "%T",
};

function padded(value: number, width = 2, filler = "0"): string {
  return String(value).padStart(width, filler);
}

/** Year, month, day, hour, minute and second. */
function fieldsOf(date: Date): number[] {
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()];
  return [...day, date.getHours(), date.getMinutes(), date.getSeconds()];
}

function isSummerTime(date: Date): boolean {
  const offsets = [0, 6].map((month) => new Date(date.getFullYear(), month).getTimezoneOffset());
  return date.getTimezoneOffset() < Math.max(...offsets);
}

/** Like C's `strftime`, in English. A conversion that it does not know stays as it is. */
function formatDate(date: Date, template: string): string {
  const [year, month, day, hour, minute, second] = fieldsOf(date);
  const weekday = date.getDay();
  const [dayName, monthName] = [DAYS.split(" ")[weekday], MONTHS.split(" ")[month - 1]];
  const daysGone = (Date.UTC(year, month - 1, day) - Date.UTC(year, 0)) / DAY;
  const east = Math.abs(date.getTimezoneOffset());
  const zone = (date.getTimezoneOffset() > 0 ? "-" : "+") + padded(Math.floor(east / 60)) +
    padded(east % 60);
  const conversions: Record<string, string | number> = {
    a: dayName.slice(0, 3),
    A: dayName,
    b: monthName.slice(0, 3),
    B: monthName,
    d: padded(day),
    e: padded(day, 2, " "),
    H: padded(hour),
    I: padded(hour % 12 || 12),
    j: padded(daysGone + 1, 3),
    m: padded(month),
    M: padded(minute),
    n: "\n",
    p: hour < 12 ? "AM" : "PM",
    s: Math.floor(date.getTime() / 1000),
    S: padded(second),
    t: "\t",
    u: weekday || 7,
    U: padded(Math.floor((daysGone + 7 - weekday) / 7)),
    w: weekday,
    W: padded(Math.floor((daysGone + 7 - (weekday + 6) % 7) / 7)),
    y: padded(year % 100),
    Y: year,
    z: zone,
    Z: east === 0 ? "UTC" : zone,
    "%": "%",
  };
  return template.replace(
    /%(.)/g,
    (written, letter: string) =>
      letter in COMPOSITES
        ? formatDate(date, COMPOSITES[letter])
        : String(conversions[letter] ?? written),
  );
}

/** Works from the Unix time if that is given, and otherwise towards it. */
const localTime = det((m, ...args) => {
  const unixTime = args[7];
  let date: Date;
  if (unixTime instanceof Var) {
    const [year, month, day, hour, minute, second] = args.slice(0, 6).map(expectInt);
    date = new Date(year, month - 1, day, hour, minute, second);
  } else date = new Date(1000 * expectInt(unixTime));
  if (Number.isNaN(date.getTime())) return false;
  const values = [...fieldsOf(date), Number(isSummerTime(date)), date.getTime() / 1000];
  return m.unify(listOf(args), listOf(values));
});

export const CALENDAR_BUILTINS: Builtins = {
  "date/1": fn((m) => new Str(formatDate(new Date(m.host.now()), "%c%n"))),
  "local_time/8": localTime,
  "local_time_string/3": fn((_, unixTime, template) => {
    const date = new Date(1000 * expectInt(unixTime));
    if (Number.isNaN(date.getTime())) throw rangeError("the time is too far from today");
    return new Str(formatDate(date, expectText(template) || "%c"));
  }),
};
