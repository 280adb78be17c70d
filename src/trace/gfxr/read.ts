import { InputError } from "../input-error.js";
import type { Reader } from "../trace.js";

export const readCapture: Reader = (input) => {
  throw new InputError(input.path, "captures cannot be read yet");
};
