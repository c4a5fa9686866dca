import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { createInterface } from "node:readline";

const version = "4.139.1";
/** code-server needs a newer Node.js than the extension's tools do. */
const nodeVersion = "24";

const cache = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), ".cache"), "ccg");
const home = path.join(cache, `code-server-${version}`);

function environment(root: string): NodeJS.ProcessEnv {
  // What `npm run` exports describes this package, and would mislead the installs.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
  );
  const PATH = [path.join(root, "node_modules", ".bin"), process.env.PATH].join(path.delimiter);
  return { ...Object.fromEntries(inherited), PATH, EXTENSIONS_GALLERY: "{}" };
}

/** Installs code-server once. It is moved into place whole, so an interrupted install is never used. */
function install(): void {
  if (fs.existsSync(home)) return;
  fs.mkdirSync(cache, { recursive: true });
  const stage = fs.mkdtempSync(`${home}-`);
  const run = (folder: string, command: string, ...args: string[]): void => {
    execFileSync(command, args, {
      cwd: path.join(stage, folder),
      env: environment(stage),
      stdio: ["ignore", "ignore", "inherit"],
    });
  };
  const quietly = ["--no-audit", "--no-fund", "--loglevel=error"];
  try {
    fs.writeFileSync(path.join(stage, "package.json"), "{}");
    run(".", "npm", "install", `node@${nodeVersion}`, ...quietly);
    run(".", "npm", "pack", `code-server@${version}`, ...quietly);
    run(".", "tar", "xzf", `code-server-${version}.tgz`);
    for (const folder of ["package", "package/lib/vscode", "package/lib/vscode/extensions"]) {
      run(folder, "npm", "install", "--omit=dev", "--ignore-scripts", ...quietly);
    }
    if (!fs.existsSync(home)) fs.renameSync(stage, home);
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
}

export interface CodeServer {
  url: string;
  stop(): Promise<void>;
}

/** Starts code-server on a free loopback port, with the extension installed and its state under profile. */
export async function startCodeServer(vsix: string, profile: string): Promise<CodeServer> {
  install();
  const node = path.join(home, "node_modules", ".bin", "node");
  const env = { ...environment(home), XDG_DATA_HOME: profile, XDG_CONFIG_HOME: profile };
  const common = [
    path.join(home, "package", "out", "node", "entry.js"),
    `--user-data-dir=${profile}`,
    `--extensions-dir=${path.join(profile, "extensions")}`,
  ];
  execFileSync(node, [...common, "--install-extension", vsix], { env, stdio: "pipe" });

  const offline = ["telemetry", "update-check", "workspace-trust", "proxy"].map((feature) => `--disable-${feature}`);
  // In a process group of its own, so that its extension hosts and ccg can be stopped with it.
  const child = spawn(node, [...common, "--auth=none", "--bind-addr=127.0.0.1:0", ...offline], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(child, "exit");
  const kill = (): void => {
    if (child.pid !== undefined && child.exitCode === null && child.signalCode === null)
      process.kill(-child.pid, "SIGKILL");
  };
  process.once("exit", kill);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

  let log = "";
  for await (const line of createInterface(child.stdout)) {
    log += `${line}\n`;
    const url = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(line)?.[1];
    if (url === undefined) continue;
    setImmediate(() => child.stdout.resume()); // a full pipe would stall the server
    return {
      url,
      async stop() {
        kill();
        await exited;
      },
    };
  }
  throw new Error(`code-server stopped before it listened:\n${log}`);
}
