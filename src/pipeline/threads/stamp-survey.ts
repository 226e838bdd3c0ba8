import { lstatSync, statSync } from "node:fs";
import { stampOf } from "../cache/stamp.js";

export const UNSEEN = 0;
export const SAME = 1;
const OTHER = 2;

/** Files to compare with their stamps. Two threads share one, and work towards each other from its two ends. */
export interface StampSurvey {
  readonly folder: string;
  readonly names: readonly string[];
  readonly stamps: readonly number[];
  readonly followsLinks: boolean;
  /** In shared memory, by index. */
  readonly verdicts: Int8Array;
}

export function workOn({ folder, names, stamps, followsLinks, verdicts }: StampSurvey, step: 1 | -1): void {
  const stat = followsLinks ? statSync : lstatSync;
  for (let index = step === 1 ? 0 : names.length - 1; verdicts[index] === UNSEEN; index += step) {
    try {
      Atomics.store(verdicts, index, stampOf(stat(`${folder}/${names[index]}`)) === stamps[index] ? SAME : OTHER);
    } catch {
      Atomics.store(verdicts, index, OTHER);
    }
  }
}
