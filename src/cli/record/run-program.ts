import { spawn } from "node:child_process";
import { once } from "node:events";
import { InputError } from "../../trace/input-error.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Ctrl+C reaches the program from the terminal. It gets this long to act on that before it is sent the signal again. */
const GRACE_MS = 1000;

/**
 * Runs a program to its end, and says how it ended unless that was well. A signal to swaplint is meant for the
 * program, so that its capture is still checked; a second one kills it.
 */
export async function runProgram(program: string, args: string[], env: NodeJS.ProcessEnv): Promise<string | undefined> {
  // Standard output is the report's alone.
  const child = spawn(program, args, { env, stdio: ["inherit", 2, "inherit"] });
  let interrupted = false;
  const onSignal = (signal: NodeJS.Signals): void => {
    if (interrupted) child.kill("SIGKILL");
    else setTimeout(() => child.kill(signal), signal === "SIGINT" ? GRACE_MS : 0).unref();
    interrupted = true;
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    const [status, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals | null];
    if (interrupted) return "was interrupted";
    if (signal) return `was ended by ${signal}`;
    return status === 0 ? undefined : `exited with status ${status}`;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const causes: Record<string, string> = { ENOENT: "no such program", EACCES: "it is not executable" };
    throw new InputError(program, `cannot be run: ${causes[code ?? ""] ?? message}`);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
