export interface BaseUrl {
  /** Normalised, and ending in `/`. */
  readonly baseUrl: string;
  /** `https://example.org`, or empty if only a path was given. */
  readonly origin: string;
  /** Percent-encoded: `/` or `/club/`. */
  readonly basePath: string;
}

const EXAMPLE = "write it like https://example.org/ or https://example.org/club/, or as a path alone, like /club/";
/** Lets a path alone be parsed as a URL. */
const PLACEHOLDER_ORIGIN = "https://placeholder.invalid";

/** Splits the address of a site. `refuse` makes the error from a cause that continues "the address ...". */
export function parseBaseUrl(written: string, refuse: (cause: string) => Error): BaseUrl {
  const text = written.trim() || "/";
  const isPath = /^\/(?![/\\])/.test(text);
  if (!isPath && !/^https?:\/\/[^/]/i.test(text)) {
    const host = /^(?:\/\/)?((?:[^\s/:.]+\.[^\s/:]+|localhost)(?::\d+)?(?:\/.*)?)$/.exec(text)?.[1];
    throw refuse(`must start with https://, http:// or /; ${host === undefined ? EXAMPLE : `write https://${host}`}`);
  }
  const address = isPath ? PLACEHOLDER_ORIGIN + text : text;
  if (!URL.canParse(address)) throw refuse(`is not a valid URL; ${EXAMPLE}`);
  const url = new URL(address);
  if (/[?#]/.test(text)) throw refuse('cannot have a query or fragment; remove everything from the "?" or "#"');
  if (url.username || url.password) throw refuse("holds a user name or password, which would be published; remove it");
  const origin = isPath ? "" : url.origin;
  const basePath = `${url.pathname}/`.replace(/\/+/g, "/").replace(/%(?![\da-f]{2})/gi, "%25");
  return { baseUrl: origin + basePath, origin, basePath };
}
