import { main } from "./main.ts";

await main(Deno.args);
