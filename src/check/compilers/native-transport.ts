import { spawn } from "node:child_process";
import { realpathSync } from "node:fs";
import { findPackageJSON } from "node:module";
import { join } from "node:path";
import type { AsyncTransport } from "typescript-native/async/transport";
import { UsageError } from "../../model/errors.ts";
import { dependencyFolder } from "../../store/installation.ts";

interface Reply {
  id: number;
  result?: unknown;
  error?: { message: string };
}

/** The folder with the native compiler and its libraries. */
export function nativeFolder(): string {
  const name = `@typescript/typescript-${process.platform}-${process.arch}`;
  try {
    const manifest = findPackageJSON(
      name,
      join(realpathSync(dependencyFolder("typescript-native")), "package.json"),
    );
    return realpathSync(join(manifest ?? "", "..", "lib"));
  } catch {
    throw new UsageError(
      `The compiler package ${name} is missing. Install Minuted again, with optional dependencies.`,
    );
  }
}

/**
 * Speaks JSON-RPC to the native compiler. TypeScript's own client would do, but it cannot kill a compiler
 * that hangs, does not notice one that dies, and prints a crash's stack trace to the user.
 */
export function startNativeProcess(): AsyncTransport {
  const child = spawn(
    join(nativeFolder(), process.platform === "win32" ? "tsc.exe" : "tsc"),
    ["--api", "--async", "--cwd", "/", "--useCaseSensitiveFileNames=true"],
    {
      stdio: ["pipe", "pipe", "ignore"],
      windowsHide: true,
    },
  );
  const waiting = new Map<number, PromiseWithResolvers<unknown>>();
  let lastId = 0;
  let ended: Error | undefined;
  let chunks: Buffer[] = [];
  let missing = 0;

  const end = (error: Error): void => {
    ended = error;
    for (const { reject } of waiting.values()) reject(error);
  };
  const kill = (): void => void child.kill("SIGKILL");
  child.on("error", end).on("exit", () => {
    process.off("exit", kill);
    end(new Error("the compiler exited"));
  });
  process.on("exit", kill);
  child.stdin.on("error", end);
  child.stdout.on("data", (chunk: Buffer) => {
    chunks.push(chunk);
    if ((missing -= chunk.length) > 0) return;
    let data = Buffer.concat(chunks);
    for (let start = data.indexOf("\r\n\r\n"); start >= 0; start = data.indexOf("\r\n\r\n")) {
      const finish = start + 4 + Number(/\d+/.exec(data.toString("latin1", 0, start))?.[0]);
      if ((missing = finish - data.length) > 0) break;
      const { id, result, error } = JSON.parse(data.toString("utf8", start + 4, finish)) as Reply;
      if (error) waiting.get(id)?.reject(new Error(error.message.split("\n")[0]));
      else waiting.get(id)?.resolve(result);
      waiting.delete(id);
      data = data.subarray(finish);
    }
    chunks = [data];
  });

  return {
    async request(method, payload) {
      if (ended) throw ended;
      const reply = Promise.withResolvers();
      waiting.set(++lastId, reply);
      const body = `{"jsonrpc":"2.0","id":${lastId},"method":"${method}","params":${payload || "null"}}`;
      child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
      return { value: JSON.stringify((await reply.promise) ?? null), bytesSent: 0, bytesReceived: 0 };
    },
    requestBinary: () => Promise.reject(new Error("Syntax trees are not transferred")),
    close: kill,
  };
}
