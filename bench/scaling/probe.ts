/** Runs the command line, and at its end reports the process's use of resources on standard error. */

import { main } from "../../cli/main.ts";

addEventListener("unload", () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const usage = { seconds: (userCPUTime + systemCPUTime) / 1e6, bytes: maxRSS * 1024 };
  console.error(JSON.stringify(usage));
});

await main(Deno.args);
