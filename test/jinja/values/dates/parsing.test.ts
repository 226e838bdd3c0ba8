import { describe } from "vitest";
import { prints, refuses } from "../examples.js";
import { moment } from "../samples.js";

describe("ISO dates", () => {
  prints(
    {
      'moment.fromisoformat("2024-02-29 10:00:00.25-03:30"), moment.fromisoformat("20240229T10Z")':
        "(datetime.datetime(2024, 2, 29, 10, 0, 0, 250000, tzinfo=datetime.timezone(datetime.timedelta(days=-1, seconds=73800))), datetime.datetime(2024, 2, 29, 10, 0, tzinfo=datetime.timezone.utc))",
      'moment.date().fromisoformat("2020-W53-5")': "2021-01-01",
    },
    { moment },
  );
  refuses(
    {
      'moment.fromisoformat("yesterday")': "Invalid isoformat string: 'yesterday'",
      'moment.fromisoformat("2023-02-29")': "day is out of range for month",
    },
    { moment },
  );
});

describe("formats", () => {
  prints(
    {
      'moment.strptime("5 march  69, 12:30 am +0100", "%d %B %y, %I:%M %p %z")': "1969-03-05 00:30:00+01:00",
      'moment.strptime("2024 (060)", "%Y (%j)"), moment.strptime("2024 09 Sun", "%Y %U %a")':
        "(datetime.datetime(2024, 2, 29, 0, 0), datetime.datetime(2024, 3, 3, 0, 0))",
      'moment.strptime("Tue Mar  5 10:00:00 2024", "%c")': "2024-03-05 10:00:00",
    },
    { moment },
  );
  refuses(
    {
      'moment.strptime("2024", "%Y-%m")': "time data '2024' does not match format '%Y-%m'",
      'moment.strptime("1", "%Q")': "'Q' is a bad directive in format '%Q'",
    },
    { moment },
  );
});
