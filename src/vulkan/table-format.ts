// The shape of table.json, shared by its generator and its loader.

/** A condition in the registry's syntax: extension and version names, `+` for and, `,` for or, and brackets. */
export type Requirement = string;

export interface MemberTraits {
  /** Levels of `*`. */
  pointers?: number;
  /** A pointer that is not const. */
  writable?: true;
  /** The registry's `len`, less any `null-terminated`. */
  length?: string;
  fixed?: number[];
  optional?: true;
  elementOptional?: true;
  noAutoValidity?: true;
  externSync?: string;
}

export type MemberEntry = [name: string, type: string, traits?: MemberTraits];

/** Values above 2^53 are decimal text. An alias repeats the value, after the name it stands for. */
export type EnumValueEntry = [name: string, value: number | string, requires?: Requirement];

export type TypeEntry =
  | { kind: "integer"; bytes: number; signed?: true }
  | { kind: "float"; bytes: number }
  | { kind: "bool" | "char" | "void" }
  | { kind: "opaque"; bytes: number }
  | { kind: "handle"; parent?: string; dispatchable?: true }
  | { kind: "enum"; bytes: number; bitmask?: true; values: EnumValueEntry[] }
  | { kind: "flags"; bytes: number; bits?: string }
  | {
      kind: "struct" | "union";
      members: MemberEntry[];
      sType?: number;
      extends?: string[];
      allowDuplicate?: true;
      requires?: Requirement;
    };

export interface CommandEntry {
  params: MemberEntry[];
  returns: string;
  successCodes?: string[];
  errorCodes?: string[];
  requires?: Requirement;
}

export interface Extension {
  type: "instance" | "device";
  promotedTo?: string;
  depends?: Requirement;
}

export interface Format {
  /** The compatibility class. */
  class: string;
  planes: number;
}

/** What each section holds. table.json is one object with a sorted line per entry, keyed `section/name`. */
export interface Sections {
  /** Has one entry, `version`. */
  registry: string;
  types: TypeEntry;
  commands: CommandEntry;
  /** The current name of a type or command, by a former one. */
  aliases: string;
  /** The name of a struct, by its sType. */
  sTypes: string;
  constants: number | string;
  extensions: Extension;
  /** By the format's value. */
  formats: Format;
  /** The name of a command, by GFXReconstruct's call id. */
  callIds: string;
}

export type Table = { [Section in keyof Sections]: Record<string, Sections[Section]> };
