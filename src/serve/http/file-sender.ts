import type { IncomingMessage, ServerResponse } from "node:http";
import { extname } from "node:path";
import { lookup } from "mrmime";
import sirv from "sirv";

/** Types that sites often have, and that sirv's table lacks. */
const MORE_TYPES = new Map([
  [".ico", "image/x-icon"],
  [".tgz", "application/gzip"],
]);

/** Sends a file of the built site through sirv, keeping from it the requests that it would get wrong. */
export function sendFile(
  folder: string,
  { path, size }: { readonly path: string; readonly size: number },
  request: IncomingMessage,
  response: ServerResponse,
): void {
  // No URL leads sirv to a name with "#" or "?" in it, so it gets the path as it would have cached it after parsing.
  Object.assign(request, { _parsedUrl: { raw: request.url, pathname: `/${encodeURI(path)}` } });
  request.headers.range =
    request.headers["if-range"] === undefined ? plainRange(request.headers.range, size) : undefined;
  response.setHeader("Accept-Ranges", "bytes").setHeader("Content-Type", contentTypeOf(path));
  // Otherwise browsers would unpack an archive as they download it.
  if (/\.(?:gz|br)$/.test(path)) response.setHeader("Content-Encoding", "identity");
  // A browser shows a packed drawing only if it is told to unpack it.
  if (/\.svgz$/i.test(path)) response.setHeader("Content-Encoding", "gzip");
  response.once("pipe", (file) => {
    // A build can remove the file before it is opened, and a browser can leave before it is read.
    file.on("error", () => response.destroy());
    response.on("close", () => file.destroy());
  });
  sirv(folder, { dev: true, extensions: [] })(request, response);
}

function contentTypeOf(path: string): string {
  const extension = extname(path).toLowerCase();
  const type = MORE_TYPES.get(extension) ?? lookup(extension) ?? "application/octet-stream";
  // XML names its own encoding.
  return type.startsWith("text/") && type !== "text/xml" ? `${type}; charset=utf-8` : type;
}

/** A Range header in the one form that sirv reads rightly. Undefined sends the whole file, which HTTP always allows. */
function plainRange(header: string | undefined, size: number): string | undefined {
  const [, from = "", to = ""] = /^bytes=(\d{0,15})-(\d{0,15})$/.exec(header ?? "") ?? [];
  if (from === "" && to === "") return undefined;
  const start = from === "" ? Math.max(0, size - Number(to)) : Number(from);
  if (from === "" || to === "") return `bytes=${start}-`;
  // sirv takes an end of 0 for no end.
  return Number(to) >= Math.max(start, 1) ? `bytes=${start}-${to}` : undefined;
}
