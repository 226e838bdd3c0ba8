export const text = "<a & b>";
export const record = { name: "x" };
export const moment = new Date("2024-03-05T14:07:09.250Z");
export const rivers = [
  { name: "Rhine", sea: "North", length: 1233, source: { height: 2345 } },
  { name: "Danube", sea: "Black", length: 2850, source: { height: 1078 } },
  { name: "Thames", sea: "north", length: 346, source: null },
];
