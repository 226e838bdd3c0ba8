import { parentPort } from "node:worker_threads";
import { type StampSurvey, workOn } from "./stamp-survey.js";

parentPort?.on("message", (survey: StampSurvey) => workOn(survey, 1));
