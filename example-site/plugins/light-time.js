const KILOMETRES_PER_SECOND = 299_792.458;

/** Adds the filter `light_time`: how long light takes to cross a distance given in millions of kilometres. */
export default function lightTime(ssg) {
  ssg.jinja.filters.light_time = (millionsOfKilometres) => {
    const minutes = (Number(millionsOfKilometres) * 1e6) / KILOMETRES_PER_SECOND / 60;
    return minutes < 100 ? `${Math.round(minutes)} minutes` : `${Math.round(minutes / 6) / 10} hours`;
  };
}
