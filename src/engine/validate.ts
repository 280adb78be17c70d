import { createRequire } from "node:module";
import type { ErrorObject, SchemaObject, ValidateFunction } from "ajv";
import type { Document, Keys } from "../trace/document.js";
import { InputError } from "../trace/input-error.js";
import { didYouMean } from "../trace/suggest.js";

type SchemaName = "rule" | "config" | "baseline";

const TYPE_NAMES: Record<string, string> = {
  object: "a map of keys and values",
  array: "a list",
  string: "text",
  integer: "a whole number",
  number: "a number",
  boolean: "true or false",
  null: "empty",
};

const validators = new Map<SchemaName, ValidateFunction>();

async function validatorFor(name: SchemaName): Promise<ValidateFunction> {
  const known = validators.get(name);
  if (known) return known;
  // The package names itself, which finds the same file from src/ and from dist/.
  const schema = createRequire(import.meta.url)(`swaplint/schemas/${name}.schema.json`) as SchemaObject;
  const Ajv = schema.$schema?.includes("2020-12")
    ? (await import("ajv/dist/2020.js")).Ajv2020
    : (await import("ajv")).Ajv;
  // Checking our own schemas on every run would double the time; a test does it.
  const options = { allErrors: true, verbose: true, strict: false, validateSchema: false, validateFormats: false };
  const validator = new Ajv(options).compile(schema);
  validators.set(name, validator);
  return validator;
}

/** Documents keep 64-bit numbers exact, but ajv knows no bigint. */
function withoutBigInts(value: unknown): unknown {
  if (typeof value === "bigint") return Number(value);
  if (Array.isArray(value)) return value.map(withoutBigInts);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withoutBigInts(item)]));
}

function keysOf(error: ErrorObject, root: unknown): Keys {
  let value = root;
  return error.instancePath
    .split("/")
    .slice(1)
    .map((part) => {
      const key = Array.isArray(value) ? Number(part) : part.replaceAll("~1", "/").replaceAll("~0", "~");
      value = (value as Record<string | number, unknown>)[key];
      return key;
    });
}

/** The deepest fault says most. An unknown key comes before a missing one, which it is often a misspelling of. */
function mostTelling(errors: ErrorObject[]): ErrorObject {
  const ranks: Record<string, number> = { additionalProperties: 3, enum: 2, type: 0, anyOf: -1, oneOf: -1, if: -1 };
  const weight = ({ instancePath, keyword }: ErrorObject): number =>
    instancePath.split("/").length * 10 + (ranks[keyword] ?? 1);
  return errors.reduce((best, error) => (weight(error) > weight(best) ? error : best));
}

function describe(error: ErrorObject, errors: ErrorObject[], keys: Keys): string {
  const path = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  const subject = path.replace(/^\./, "") || "the file";
  const params = error.params as Record<string, unknown>;
  const found = JSON.stringify(error.data)?.slice(0, 80) ?? "empty";
  switch (error.keyword) {
    case "additionalProperties": {
      const key = String(params.additionalProperty);
      const known = Object.keys((error.parentSchema?.properties ?? {}) as object);
      return `unknown key "${key}"${path ? ` in ${subject}` : ""}${didYouMean(key, known)}`;
    }
    case "required":
      return `${subject} lacks the key "${String(params.missingProperty)}"`;
    case "enum": {
      const allowed = (params.allowedValues as unknown[]).map(String);
      const hint = typeof error.data === "string" ? didYouMean(error.data, allowed) : "";
      return `${subject} must be one of ${allowed.join(", ")}, not ${found}${hint}`;
    }
    case "const":
      return `${subject} must be ${JSON.stringify(params.allowedValue)}, not ${found}`;
    case "type": {
      const types = errors
        .filter((other) => other.keyword === "type" && other.instancePath === error.instancePath)
        .flatMap((other) => other.params.type as string | string[]);
      const wanted = [...new Set(types)].map((type) => TYPE_NAMES[type]).join(" or ");
      return `${subject} must be ${wanted}, not ${error.data === null ? "empty" : found}`;
    }
    case "pattern":
      return `${subject} must have the form ${String(params.pattern)}, which ${found} does not`;
    case "minItems":
    case "minLength":
    case "minProperties":
      if (params.limit === 1) return `${subject} must not be empty`;
  }
  return `${subject} ${error.message ?? "is not valid"}`;
}

/** The document's value, if it follows `schemas/NAME.schema.json`. Otherwise an InputError says where it does not. */
export async function validate<T>(document: Document, schemaName: SchemaName): Promise<T> {
  const validator = await validatorFor(schemaName);
  if (validator(withoutBigInts(document.value))) return document.value as T;
  const errors = validator.errors ?? [];
  const error = mostTelling(errors);
  const keys = keysOf(error, document.value);
  const key = (error.params.additionalProperty ?? error.propertyName) as string | undefined;
  const line = document.lineOf(key === undefined ? keys : [...keys, key]);
  throw new InputError(document.path, describe(error, errors, keys), { line });
}
