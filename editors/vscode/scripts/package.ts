// Usage: npm run package -- [--target PLATFORM] [--binary FILE] [--out FILE]
import * as path from "node:path";
import { parseArgs } from "node:util";
import { buildVsix, extensionRoot, thisPlatform } from "./vsix";

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: { target: { type: "string" }, binary: { type: "string" }, out: { type: "string" } },
  });
  // npm runs scripts in the package's folder, but paths are typed where npm was called.
  const typed = (file: string): string => path.resolve(process.env.INIT_CWD ?? ".", file);
  await buildVsix({
    target: values.target ?? thisPlatform,
    binary: values.binary === undefined ? undefined : typed(values.binary),
    out: values.out === undefined ? path.join(extensionRoot, "ccg.vsix") : typed(values.out),
  });
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
