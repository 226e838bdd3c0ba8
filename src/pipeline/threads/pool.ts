import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, Worker, receiveMessageOnPort } from "node:worker_threads";
import {
  type Claim,
  type Items,
  type JobKind,
  type JobMessage,
  type JobRunner,
  type JobSettings,
  type Results,
  newClaim,
  takeClaim,
} from "./jobs.js";
import type { WorkerData } from "./job-server.js";

/** A worker takes about as long to start as the main thread takes for this many pages. */
const ITEMS_WORTH_A_WORKER = 300;
/** Enough that a worker still has work when the main thread comes back from a job of its own. */
const JOBS_IN_HAND = 4;

interface Job {
  readonly claim: Claim;
  readonly runHere: () => unknown;
  readonly finish: (results: unknown) => void;
}

interface Member {
  readonly worker: Worker;
  readonly port: MessagePort;
  /** What it was sent and has not answered, oldest first. */
  readonly jobs: Job[];
  isReady: boolean;
}

/** Shares jobs between worker threads and the main one, which does a job itself rather than wait. */
export class Pool {
  private readonly members = new Set<Member>();
  private started = 0;
  /** The jobs that were sent, whose results have yet to be taken. */
  private readonly open = new Set<Job>();
  private wake: (() => void) | undefined;

  constructor(
    /** The main thread's. */
    readonly local: JobRunner,
    private readonly settings: JobSettings,
    private readonly threads: number | undefined,
  ) {}

  get hasWorkers(): boolean {
    return this.members.size > 0;
  }

  /** Starts as many workers as this many items will repay. */
  prepareFor(items: number): void {
    const repaid = Math.floor(items / ITEMS_WORTH_A_WORKER);
    while (this.started < repaid && this.started < (this.threads ?? availableParallelism()) - 1) this.start();
  }

  /** Gives the job to a worker that has room for it, or else does it now. */
  submit<Kind extends JobKind>(kind: Kind, items: Items<Kind>, finish: (results: Results<Kind>) => void): void {
    const member = this.idlest();
    if (member?.isReady === true && member.jobs.length < JOBS_IN_HAND) this.send(member, kind, items, items, finish);
    else finish(this.local.run(kind, items));
  }

  /**
   * Gives the job to a worker however busy it is, or does it now if there are none.
   * @param spare The items as they are kept meanwhile, in case the main thread does the job after all.
   * @returns A function that returns once the job is finished.
   */
  queue<Kind extends JobKind>(
    kind: Kind,
    items: Items<Kind>,
    spare: Items<Kind>,
    finish: (results: Results<Kind>) => void,
  ): () => void {
    const member = this.idlest();
    if (member === undefined) finish(this.local.run(kind, items));
    const job = member && this.send(member, kind, items, spare, finish);
    return () => job && this.complete(job);
  }

  /** Finishes every job. */
  async drain(): Promise<void> {
    while (this.takeOver(this.open)) this.collect();
    while ([...this.members].some(({ jobs }) => jobs.some((job) => this.open.has(job)))) {
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    // These are from workers that died. Whatever killed one happens again here, where it can be reported.
    for (const job of this.open) this.settle(job, job.runHere());
  }

  async close(): Promise<void> {
    for (const { port } of this.members) port.close();
    await Promise.all(Array.from(this.members, ({ worker }) => worker.terminate()));
    this.local.close();
  }

  /**
   * Does other jobs while a worker has this one. With none left it repeats the worker's work rather than wait, as a
   * worker's death cannot be seen without returning to the event loop.
   */
  private complete(job: Job): void {
    for (this.collect(); this.open.has(job); this.collect()) {
      if (!this.takeOver([job]) && !this.takeOver(this.open)) this.settle(job, job.runHere());
    }
  }

  /** Does the first of the jobs that no thread has begun. False if there is none. */
  private takeOver(jobs: Iterable<Job>): boolean {
    for (const job of jobs) {
      if (!takeClaim(job.claim)) continue;
      this.settle(job, job.runHere());
      return true;
    }
    return false;
  }

  private settle(job: Job, results: unknown): void {
    if (this.open.delete(job)) job.finish(results);
  }

  private idlest(): Member | undefined {
    this.collect();
    let idlest: Member | undefined;
    for (const member of this.members) if (member.jobs.length < (idlest?.jobs.length ?? Infinity)) idlest = member;
    return idlest;
  }

  /** The main thread does not pause between jobs, so it fetches answers rather than waiting for their events. */
  private collect(): void {
    for (const member of this.members) {
      for (let got; (got = receiveMessageOnPort(member.port)) !== undefined;) this.receive(member, got.message);
    }
  }

  private send<Kind extends JobKind>(
    member: Member,
    kind: Kind,
    items: Items<Kind>,
    spare: Items<Kind>,
    finish: (results: Results<Kind>) => void,
  ): Job {
    const job: Job = { claim: newClaim(), runHere: () => this.local.run(kind, spare), finish: finish as Job["finish"] };
    member.jobs.push(job);
    this.open.add(job);
    member.port.postMessage({ kind, items, claim: job.claim } satisfies JobMessage);
    return job;
  }

  private start(): void {
    const { port1: port, port2 } = new MessageChannel();
    const workerData: WorkerData = { settings: this.settings, thread: ++this.started, port: port2 };
    const worker = new Worker(new URL("./worker.js", import.meta.url), { workerData, transferList: [port2] });
    const member: Member = { worker, port, jobs: [], isReady: false };
    const retire = (): void => {
      port.removeAllListeners("message").close();
      this.members.delete(member);
      this.wake?.();
    };
    port.on("message", (message) => this.receive(member, message));
    worker.on("error", retire).on("exit", retire);
    this.members.add(member);
  }

  private receive(member: Member, results: unknown): void {
    const job = member.isReady ? member.jobs.shift() : undefined;
    if (job !== undefined && results !== null) this.settle(job, results);
    member.isReady = true;
    this.wake?.();
  }
}
