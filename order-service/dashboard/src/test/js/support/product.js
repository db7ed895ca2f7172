// Runs what Maven has built. The launcher is passed by, since it would build it all again.

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const ROOT = fileURLToPath(new URL("../../../../../../", import.meta.url));
const JAVA = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
const QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

/** A folder that goes when this process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "yardmaster-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * Runs a command in the project's root, and gives its stdout.
 *
 * @param {...string} words
 */
export async function yardmaster(...words) {
  const classPath = ["cli/command/target/*", "cli/command/target/lib/*"].join(delimiter);
  const line = [...QUICK_START, "-cp", classPath, "io.yardmaster.cli.Yardmaster", ...words];
  return (await promisify(execFile)(JAVA, line, { cwd: ROOT, maxBuffer: 2 ** 28 })).stdout;
}

/**
 * Starts `up` on free ports, and waits for it to name its dashboard.
 *
 * @param {string[]} options
 * @param {Record<string, string>} environment
 */
export async function up(options, environment = {}) {
  const jar = "cli/all-in-one/target/quarkus-app/quarkus-run.jar";
  const place = ["--port", "0", "--kafka-port", "0", "--data-dir", scratchFolder()];
  const server = spawn(JAVA, [...QUICK_START, "-jar", jar, "up", ...place, ...options], {
    cwd: ROOT,
    env: { ...process.env, ...environment },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  process.on("exit", () => server.kill());
  for await (const line of createInterface({ input: server.stdout })) {
    const url = /Dashboard +(\S+)/.exec(line)?.[1];
    if (url) {
      server.stdout.resume();
      return { url, stop: () => (server.kill() ? ended : Promise.resolve()) };
    }
  }
  throw new Error("up ended before it was ready");
}
