import type { IncomingMessage } from "node:http";
import { isIP, isIPv6 } from "node:net";
import { hostname } from "node:os";

const LOOPBACK = /^(?:(?:[\w-]+\.)*localhost\.?|127(?:\.\d+){3}|\[::1\])$/;
const EVERY_ADDRESS = new Set(["0.0.0.0", "[::]"]);
const HOST_HEADER = /^([\w.-]+|\[[\da-f:.]+\])(?::\d+)?$/;

/** The names of this server. Under any other, another site could read the preview by pointing its own name here. */
export class Hosts {
  /** The name by which to reach the server from this machine, as a URL spells it. */
  readonly local: string;
  private readonly bound: string;

  /** @param address What the server listens on. */
  constructor(address: string) {
    this.bound = isIPv6(address) ? `[${address.toLowerCase()}]` : address.toLowerCase();
    this.local = EVERY_ADDRESS.has(this.bound) ? "127.0.0.1" : this.bound;
  }

  /** Any port will do, since a tunnel or a container may forward another. */
  admitsRequest({ headers }: Pick<IncomingMessage, "headers">): boolean {
    const name = HOST_HEADER.exec(headers.host?.toLowerCase() ?? "")?.[1];
    if (name === undefined) return false;
    if (name === this.bound || LOOPBACK.test(name)) return true;
    if (LOOPBACK.test(this.bound)) return false;
    const machine = hostname().toLowerCase();
    return isIP(name.replace(/^\[|\]$/g, "")) !== 0 || name === machine || name === `${machine}.local`;
  }

  /** Browsers let any page open a WebSocket to any host, but they say which page it is. */
  admitsSocket(request: Pick<IncomingMessage, "headers">): boolean {
    const { origin, host } = request.headers;
    const isOwnPage = origin === undefined || origin.replace(/^https?:\/\//, "") === host;
    return isOwnPage && this.admitsRequest(request);
  }
}
