import { parseExactly } from "../document/json.js";
import { InputError } from "../input-error.js";

const LOG_LINE = /"(?:[^"\\\n]|\\.)*"|(\[gfxrecon\].*)/g;

export function withoutLogLines(text: string): string {
  return text.replace(LOG_LINE, (match, log?: string) => (log === undefined ? match : ""));
}

/** Old converters write paths and names as they are, backslashes and tabs included. */
function escaped(text: string): string {
  return text
    .replace(/\\(?:["\\/bfnrt]|u[\da-fA-F]{4})?/g, (escape) => (escape.length === 1 ? "\\\\" : escape))
    .replaceAll("\t", " ");
}

function positionOf({ message }: Error, text: string): number | undefined {
  if (message.includes("end of JSON input")) return text.length;
  const position = /at position (\d+)/.exec(message)?.[1];
  return position === undefined ? undefined : Number(position);
}

function malformed(path: string, line: number, text: string, error: Error): InputError {
  const position = positionOf(error, text);
  let at = line;
  // A record that starts a line of its own is the next one, so the fault lies before it.
  const next = text.indexOf("\n{");
  const end = Math.min(position ?? 0, next < 0 ? Infinity : next);
  for (let offset = text.indexOf("\n"); offset >= 0 && offset < end; offset = text.indexOf("\n", offset + 1)) at++;
  const cause = error.message.replace(/ in JSON at position.*|, (\.\.\.)?".*/s, "");
  return new InputError(path, `this record is not valid JSON (${cause}); convert the capture again`, { line: at });
}

export function parseRecord(path: string, line: number, text: string): Record<string, unknown> {
  try {
    return parseExactly(text) as Record<string, unknown>;
  } catch {
    const repaired = escaped(text);
    try {
      return parseExactly(repaired) as Record<string, unknown>;
    } catch (error) {
      throw malformed(path, line, repaired, syntaxErrorIn(repaired) ?? (error as Error));
    }
  }
}

function syntaxErrorIn(text: string): Error | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

/** Throws unless `text`, an object that never ends, is sound as far as it goes. Else it has swallowed other records. */
export function checkUnfinished(path: string, line: number, text: string): void {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) <= 0x20) end--;
  const start = escaped(withoutLogLines(text.slice(0, end)));
  const error = syntaxErrorIn(start);
  if (error && positionOf(error, start) !== start.length) throw malformed(path, line, start, error);
}
