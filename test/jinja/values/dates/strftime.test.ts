import { describe } from "vitest";
import { prints } from "../examples.js";
import { moment } from "../samples.js";

describe("codes", () => {
  prints(
    {
      'moment.strftime("%a %A %b %B %d %e %j %m %y %Y")': "Tue Tuesday Mar March 05  5 065 03 24 2024",
      'moment.strftime("%H %I %l %M %S %f %p %z %Z %%")': "14 02  2 07 09 250000 PM +0000 UTC %",
      'moment.strftime("%U %W %V %G %u %w|%c|%x|%X|%F %T")':
        "09 10 10 2024 2 2|Tue Mar  5 14:07:09 2024|03/05/24|14:07:09|2024-03-05 14:07:09",
      'moment.strftime("%-d %_m %^b %5Y %q é")': "5  3 MAR 02024 %q é",
      '"{:%d.%m.}".format(moment)': "05.03.",
    },
    { moment },
  );
});
