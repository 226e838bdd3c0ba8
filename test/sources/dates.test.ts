import fc from "fast-check";
import { expect, test } from "vitest";
import { type Moment, momentOf, momentOfDay, offsetAt, parseDate } from "../../src/sources/dates.js";

const moment = (iso: string, offset = 0): Moment => [Date.parse(iso), offset];
const read = (text: string, timezone = "UTC") => momentOf(parseDate(text), timezone);

test.each([
  "2021-03-25",
  "2021-3-25",
  "2021/03/25",
  "2021.03.25",
  "2021. 3. 25.",
  "20210325",
  "2021–03–25",
  "2021年3月25日",
  "2021-Mar-25",
  "March 25, 2021",
  "Mar. 25th 2021",
  "25 MARCH 2021",
  "25-Mar-2021",
  "25. March 2021",
  "Thursday, the 25th of March, 2021",
  "25/03/2021",
  "3/25/2021",
  "25.03.2021",
  " 25\u00a0March  2021 ",
])("reads the day %j", (text) => expect(read(text)).toEqual(moment("2021-03-25")));

test.each([
  ["2021-03-25 14:30", moment("2021-03-25T14:30Z")],
  ["2021-03-25 9:05", moment("2021-03-25T09:05Z")],
  ["2021-03-25t14:30:15.25z", moment("2021-03-25T14:30:15.250Z")],
  ["2021-03-25T23:50:00-08:00", moment("2021-03-26T07:50Z", -480)],
  ["2021-03-25 00:20:00 +0900", moment("2021-03-24T15:20Z", 540)],
  ["2021-03-25 12:00:00 -5", moment("2021-03-25T17:00Z", -300)],
  ["2021-03-25 12:00:00 +0100 CET", moment("2021-03-25T11:00Z", 60)],
  ["2021-03-25T12:00:00+01:00[Europe/Paris]", moment("2021-03-25T11:00Z", 60)],
  ["20210325T143000Z", moment("2021-03-25T14:30Z")],
  ["March 25, 2021 at 2:30 PM", moment("2021-03-25T14:30Z")],
  ["25 Mar 2021, 12 a.m.", moment("2021-03-25T00:00Z")],
  ["25 Mar 2021 12pm PDT", moment("2021-03-25T19:00Z", -420)],
  ["14:30, 25 March 2021", moment("2021-03-25T14:30Z")],
  ["Thu, 25 Mar 2021 14:30:00 GMT", moment("2021-03-25T14:30Z")],
  ["Thu Mar 25 14:30:00 UTC 2021", moment("2021-03-25T14:30Z")],
  ["Thu Mar 25 14:30:00 2021", moment("2021-03-25T14:30Z")],
  ["Thu Mar 25 2021 14:30:00 GMT+0530 (India Standard Time)", moment("2021-03-25T09:00Z", 330)],
  ["04/04/2021", moment("2021-04-04")],
  ["0099-01-01", moment("0099-01-01")],
])("reads %j", (text, expected) => expect(read(text)).toEqual(expected));

test.each([
  ["03/04/2021", "is ambiguous: write 2021-04-03 for 3 April, or 2021-03-04 for 4 March"],
  ["21-03-25", "needs a year of four digits"],
  ["2021-03-25 10:00 IST", "IST does not name one time zone"],
  ["2021-02-29", "is impossible: February 2021 has 28 days"],
  ["2021-25-03", "there is no month 25"],
  ["2021-03-25 24:10", "there is no hour 24"],
  ["2021-03-25 13:10 pm", "there is no hour 13 pm"],
  ["2021-03-25 10:60", "there is no minute 60"],
  ["2021-03-25T10:00+25:00", "there is no offset +25:00"],
  ["March 2021", "it has no day"],
  ["2021-03-25 10:00 - 12:00", "is not a date"],
  ["2021-03-25 or so", "is not a date"],
  ["1616680800", "is not a date"],
  ["yesterday", "is not a date"],
])("refuses %j", (text, cause) => expect(() => parseDate(text)).toThrow(cause));

test("a date with no offset is in the site's zone, and one with an offset keeps it", () => {
  expect(read("2021-01-15", "Europe/Paris")).toEqual(moment("2021-01-14T23:00Z", 60));
  expect(read("2021-07-15 12:00", "America/St_Johns")).toEqual(moment("2021-07-15T14:30Z", -150));
  expect(read("2021-07-15 12:00", "+05:45")).toEqual(moment("2021-07-15T06:15Z", 345));
  expect(read("2021-07-15T12:00Z", "Europe/Paris")).toEqual(moment("2021-07-15T12:00Z"));
});

test("a skipped time moves forward, and a repeated one is the first", () => {
  expect(read("2021-03-28 02:30", "Europe/Paris")).toEqual(moment("2021-03-28T01:30Z", 120));
  expect(read("2021-10-31 02:30", "Europe/Paris")).toEqual(moment("2021-10-31T00:30Z", 120));
  expect(momentOfDay(2018, 11, 4, "America/Sao_Paulo")).toEqual(moment("2018-11-04T03:00Z", -120));
});

test("momentOfDay knows leap years", () => {
  expect(momentOfDay(2024, 2, 29, "UTC")).toEqual(moment("2024-02-29"));
  expect(momentOfDay(1900, 2, 29, "UTC")).toBeUndefined();
});

test.each(["Europe/London", "Australia/Lord_Howe", "Africa/Casablanca"])(
  "offsets in %s agree with Intl",
  (timeZone) => {
    const clock = new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "medium" });
    const property = fc.property(fc.integer({ min: 0, max: 500_000 }), (hours) => {
      const instant = hours * 3_600_000;
      expect(offsetAt(instant, timeZone)).toBe((Date.parse(`${clock.format(instant)}Z`) - instant) / 60_000);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  },
);
