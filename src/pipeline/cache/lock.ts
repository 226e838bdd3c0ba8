import { mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "../../sources/diagnostic.js";

/**
 * Waits until no other build is at work in a cache folder, and gives the function that lets the next one in.
 *
 * Each contender leaves a ticket that names its process, and may go on only if it then sees no other live ticket.
 * Nobody ever takes over another's ticket, so a killed build holds nobody up and its removal cannot race.
 */
export async function lockFolder(folder: string, onWait: () => void): Promise<() => void> {
  const tickets = join(folder, "lock");
  mkdirSync(tickets, { recursive: true });
  // The folder's inode is in the name so that a ticket which was copied along with the site counts for nothing.
  const place = `${encodeURIComponent(hostname())}@${statSync(tickets).ino}`;
  const own = `${process.pid}@${startOf(process.pid)}@${place}@${Math.random().toString(36).slice(2)}`;
  const release = (): void => rmSync(join(tickets, own), { force: true });
  for (let attempt = 0; ; attempt++) {
    mkdirSync(tickets, { recursive: true });
    writeFileSync(join(tickets, own), "");
    const others = readdirSync(tickets).filter((ticket) => ticket !== own);
    const dead = others.filter((ticket) => !isLive(ticket, place));
    for (const ticket of dead) rmSync(join(tickets, ticket), { recursive: true, force: true });
    if (dead.length === others.length) return release;
    release();
    if (attempt === 10) onWait();
    await sleep(20 + Math.random() * 80);
  }
}

function isLive(ticket: string, place: string): boolean {
  const [pid, start, host, inode] = ticket.split("@");
  return `${host}@${inode}` === place && isRunning(Number(pid)) && startOf(Number(pid)) === start;
}

export function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Tells a process from a later one with its id, and from its own unreaped remains, where the system allows. */
function startOf(pid: number): string {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? "ended" : (fields[19] ?? "");
  } catch {
    return "";
  }
}
