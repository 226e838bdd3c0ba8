/** The files that no scan lists, such as the modules of a bundle. A server watches every path that it was asked about. */
export interface Disk {
  /**
   * The digest of a file's contents, or of the names in a folder; undefined if nothing readable is there. Ask before
   * reading, so that a save during the build cannot pass for what was read.
   *
   * @param path Absolute, or from the site's folder.
   */
  digestOf(path: string): number | undefined;

  /**
   * The result of slow work. Later builds reuse it while each `digestOf` that the work asked for stays the same.
   *
   * @param key Holds all else that the result depends on.
   * @param work Gives a value that survives JSON.
   */
  remembered<T>(key: string, work: () => T): T;
}
