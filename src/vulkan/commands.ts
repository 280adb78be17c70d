import { canonicalName, entryOf, namesIn } from "./table.js";
import { findStruct, Member } from "./types.js";

export interface Command {
  kind: "command";
  /** The current name; an alias yields the same object. */
  name: string;
  params: Member[];
  /** The name of the return type. */
  returns: string;
  successCodes: string[];
  errorCodes: string[];
}

const commands = new Map<string, Command>();

export function findCommand(spelling: string): Command | undefined {
  const known = commands.get(spelling);
  if (known) return known;
  const name = canonicalName(spelling);
  const entry = entryOf("commands", name);
  if (entry === undefined) return undefined;
  const { params, returns, successCodes = [], errorCodes = [] } = entry;
  const command = commands.get(name) ?? {
    kind: "command",
    name,
    params: params.map((param) => new Member(param)),
    returns,
    successCodes,
    errorCodes,
  };
  commands.set(name, command).set(spelling, command);
  return command;
}

/** The current name of every command. */
export function commandNames(): string[] {
  return namesIn("commands");
}

/** The parameters of a command, or the members of a struct. */
export const membersOf = (owner: string): Member[] => findCommand(owner)?.params ?? findStruct(owner)?.members ?? [];
