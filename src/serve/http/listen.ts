import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { SiteError, codeOf } from "../../sources/diagnostic.js";
import { describeSystemError } from "../../sources/system-errors.js";

const DEFAULT_PORT = 4000;
const LAST_SPARE_PORT = 4099;

/** Listens on the port, or without one on the first that is free from 4000 up. Gives the port. */
export async function listen(server: Server, host: string, wanted: number | undefined): Promise<number> {
  for (let port = wanted ?? DEFAULT_PORT; ; port++) {
    try {
      await once(server.listen(port, host), "listening");
      return (server.address() as AddressInfo).port;
    } catch (error) {
      if (codeOf(error) !== "EADDRINUSE") {
        throw new SiteError({ message: `cannot listen on ${host}, port ${port}: ${describeSystemError(error)}` });
      }
      if (wanted !== undefined || port === LAST_SPARE_PORT) {
        const notes = ["Stop the program that uses it, or choose another with --port; 0 picks a free one."];
        throw new SiteError({ message: `port ${port} is in use`, notes });
      }
    }
  }
}
