import { workerData } from "node:worker_threads";
import { loadCompiled } from "../code-cache.js";
import type { WorkerData } from "./job-server.js";

loadCompiled();
void import("./job-server.js").then(({ serveJobs }) => serveJobs(workerData as WorkerData));
