import { Str, struct } from "../src/terms/term.ts";
import { formatTerm } from "../src/syntax/writer.ts";
import { createEngine } from "../src/toplevel/engine.ts";
import { Input, promptFor } from "../src/toplevel/input.ts";
import { formatReply } from "../src/toplevel/reply.ts";
import { Toplevel } from "../src/toplevel/toplevel.ts";
import { DISK } from "./files.ts";

const files: string[] = [];
let goal: string | undefined;
for (const args = [...Deno.args]; args.length > 0;) {
  const arg = args.shift()!;
  if (arg === "-e") goal = args.shift();
  else if (arg === "-f") files.push(args.shift()!);
  else if (arg !== "--no-record") files.push(arg);
}

function put(stream: typeof Deno.stdout, text: string): void {
  const bytes = new TextEncoder().encode(text);
  for (let at = 0; at < bytes.length;) at += stream.writeSync(bytes.subarray(at));
}

let lines: string[] | undefined;
const input = new Input(async () =>
  (lines ??= (await new Response(Deno.stdin.readable).text()).split(/(?<=\n)/)).shift()
);
const toplevel = new Toplevel(createEngine({
  host: {
    write: (channel, text) =>
      put(
        channel === "output" || (channel === "error" && !goal) ? Deno.stdout : Deno.stderr,
        text,
      ),
    flush: () => {},
    readLine: (prompt) => input.readLine(prompt),
    files: DISK,
    directory: () => Deno.cwd(),
    environment: (name) => Deno.env.get(name),
    now: () => Date.now(),
    cpuTime: () => performance.now(),
    randomSeed: () => Math.floor(Math.random() * 2 ** 31),
    memoryUsed: () => Deno.memoryUsage().heapUsed,
    pause: () => new Promise((resolve) => setImmediate(resolve)),
  },
}));

for (const file of files) {
  await toplevel.run(formatTerm(struct("compile", new Str(file)), { quoted: true }));
}
if (goal !== undefined) {
  const reply = await toplevel.run(goal, { quiet: true });
  if (reply.kind === "halt") Deno.exit(reply.status);
  Deno.exit(reply.kind === "success" ? 0 : reply.kind === "failure" ? 1 : 2);
}
for (let n = 1, text; (text = await input.readGoal("")) !== undefined; n++) {
  put(Deno.stdout, `${promptFor(n)}${text}\n`);
  const reply = await toplevel.run(text);
  if (reply.kind === "halt") Deno.exit(reply.status);
  put(Deno.stdout, formatReply(reply));
}
