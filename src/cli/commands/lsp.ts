import { Writable } from "node:stream";
import type { Command } from "../command.js";
import type { Terminal } from "../terminal.js";

export const lspCommand: Command = {
  name: "lsp",
  declare: (command) =>
    command
      .description("run a language server for editors, on standard input and output")
      .argument("[dir]", "the site's folder, if the files that you edit are not in it")
      .option("--stdio", "accepted because editors pass it; there is no other way to connect"),
  run,
};

async function run(_terminal: Terminal, dir: string | undefined): Promise<boolean> {
  const [{ createConnection }, { LanguageServer }] = await Promise.all([
    import("vscode-languageserver/node"),
    import("../../editor/language-server.js"),
  ]);
  const server = new LanguageServer(createConnection(process.stdin, takeStandardOutput()), dir);
  // The library ends the process itself, when the editor says so or goes away.
  process.on("exit", () => server.abandon());
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit());
  server.listen();
  return new Promise(() => {});
}

/** Whatever else is printed, as by a plugin, goes to standard error, which editors keep as a log. */
function takeStandardOutput(): Writable {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  stdout.write = stderr.write.bind(stderr);
  return new Writable({ write: (chunk: Buffer, _encoding, done) => write(chunk, done) });
}
