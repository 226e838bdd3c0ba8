import { describe } from "vitest";
import { prints, refuses } from "../examples.js";
import { moment } from "../samples.js";

describe("datetimes", () => {
  prints(
    {
      "moment, [moment.date(), moment.time()]":
        "(datetime.datetime(2024, 3, 5, 14, 7, 9, 250000, tzinfo=datetime.timezone.utc), [datetime.date(2024, 3, 5), datetime.time(14, 7, 9, 250000)])",
      "moment.year, moment.weekday(), moment.isocalendar(), moment.timestamp(), moment.toordinal()":
        "(2024, 1, datetime.IsoCalendarDate(year=2024, week=10, weekday=2), 1709647629.25, 738950)",
      'moment.isoformat(" ", "minutes"), moment.ctime(), moment.tzname()':
        "('2024-03-05 14:07+00:00', 'Tue Mar  5 14:07:09 2024', 'UTC')",
      "moment.replace(month=2, day=29, tzinfo=none), moment.timetz().replace(hour=1)":
        "(datetime.datetime(2024, 2, 29, 14, 7, 9, 250000), datetime.time(1, 7, 9, 250000, tzinfo=datetime.timezone.utc))",
      "moment.replace(year=2025) > moment, moment == moment.replace(tzinfo=none), {moment: 1}[moment.replace()]":
        "(True, False, 1)",
      "moment.combine(moment.date().replace(day=9), moment.timetz()), moment.utctimetuple()[:4]":
        "(datetime.datetime(2024, 3, 9, 14, 7, 9, 250000, tzinfo=datetime.timezone.utc), (2024, 3, 5, 14))",
      "moment.fromtimestamp(86400.5, moment.tzinfo), moment.fromordinal(1), moment.date().fromisocalendar(2020, 53, 7)":
        "(datetime.datetime(1970, 1, 2, 0, 0, 0, 500000, tzinfo=datetime.timezone.utc), datetime.datetime(1, 1, 1, 0, 0), datetime.date(2021, 1, 3))",
    },
    { moment },
  );
  refuses(
    {
      "moment.replace(month=2, day=30)": "day is out of range for month",
      "moment < moment.replace(tzinfo=none)": "can't compare offset-naive and offset-aware datetimes",
    },
    { moment },
  );
});

describe("differences", () => {
  prints(
    {
      "{% set gap = moment - moment.replace(day=1, hour=0) %}{{ gap }}|{{ -gap }}|{{ gap / 4, gap.total_seconds(), moment + gap * 2 }}":
        "4 days, 14:00:00|-5 days, 10:00:00|(datetime.timedelta(days=1, seconds=12600), 396000.0, datetime.datetime(2024, 3, 14, 18, 7, 9, 250000, tzinfo=datetime.timezone.utc))",
      "moment.date() - moment.date().resolution * 3": "2024-03-02",
    },
    { moment },
  );
  refuses(
    {
      "moment + 1": "unsupported operand type(s) for +: 'datetime.datetime' and 'int'",
    },
    { moment },
  );
});
