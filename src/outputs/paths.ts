/** The list of the files that builds wrote. */
export const MANIFEST_NAME = ".ssg-manifest";

/** Files on their way into place have this name, then a number, in the root of the output folder. */
export const TEMPORARY_PREFIX = ".ssg-writing-";

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}
