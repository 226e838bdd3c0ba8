import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, Worker, receiveMessageOnPort } from "node:worker_threads";
import type { Items, JobKind, JobRunner, JobSetup, Results } from "./jobs.js";
import type { WorkerData } from "./worker.js";

/** A worker takes about as long to start as the main thread takes for this many pages. */
const ITEMS_WORTH_A_WORKER = 300;
/** Enough that a worker still has work when the main thread comes back from a job of its own. */
const JOBS_IN_HAND = 4;

interface Pending {
  readonly runHere: () => void;
  readonly take: (json: string) => void;
}

interface Member {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly pending: Pending[];
  isReady: boolean;
}

/** Shares jobs between worker threads and the main one, which does a job itself whenever no worker has room for it. */
export class Pool {
  private readonly members: Member[] = [];
  /** The jobs of workers that died. */
  private readonly orphans: Pending[] = [];
  private wake: (() => void) | undefined;

  constructor(
    private readonly local: JobRunner,
    private readonly setup: JobSetup,
    private readonly threads: number | undefined,
  ) {}

  /** Starts as many workers as this many items will repay. */
  prepareFor(items: number): void {
    if (items < ITEMS_WORTH_A_WORKER) return;
    const wanted = Math.min((this.threads ?? availableParallelism()) - 1, Math.floor(items / ITEMS_WORTH_A_WORKER));
    while (this.members.length < wanted) this.start(this.members.length + 1);
  }

  submit<Kind extends JobKind>(kind: Kind, items: Items<Kind>, finish: (results: Results<Kind>) => void): void {
    const take = (json: string): void => finish(JSON.parse(json) as Results<Kind>);
    const runHere = (): void => take(this.local.run(kind, items));
    let idlest: Member | undefined;
    for (const member of this.members) {
      // The main thread does not pause between jobs, so it fetches answers rather than waiting for their events.
      for (let got; (got = receiveMessageOnPort(member.port)) !== undefined;) this.receive(member, got.message);
      if (member.isReady && member.pending.length < (idlest?.pending.length ?? JOBS_IN_HAND)) idlest = member;
    }
    if (idlest === undefined) return runHere();
    idlest.pending.push({ runHere, take });
    idlest.port.postMessage([kind, items]);
  }

  /** Waits for every job that was submitted. */
  async drain(): Promise<void> {
    while (this.members.some(({ pending }) => pending.length > 0)) {
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    // Whatever killed the worker happens again here, where it can be reported.
    for (const orphan of this.orphans.splice(0)) orphan.runHere();
  }

  async close(): Promise<void> {
    for (const { port } of this.members) port.close();
    await Promise.all(this.members.splice(0).map(({ worker }) => worker.terminate()));
  }

  private start(thread: number): void {
    const { port1: port, port2 } = new MessageChannel();
    const workerData: WorkerData = { setup: this.setup, thread, port: port2 };
    const worker = new Worker(new URL("./worker.js", import.meta.url), { workerData, transferList: [port2] });
    const member: Member = { worker, port, pending: [], isReady: false };
    const retire = (): void => {
      member.isReady = false;
      port.removeAllListeners("message").close();
      this.orphans.push(...member.pending.splice(0));
      this.wake?.();
    };
    port.on("message", (message) => this.receive(member, message));
    worker.on("error", retire).on("exit", retire);
    this.members.push(member);
  }

  private receive(member: Member, json: string): void {
    if (member.isReady) member.pending.shift()?.take(json);
    member.isReady = true;
    this.wake?.();
  }
}
