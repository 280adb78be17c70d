import { setTimeout } from "node:timers/promises";
import { afterEach } from "vitest";

// Tests that run processes block their thread. Vitest fails a run whose worker has not read its messages for a minute.
afterEach(() => setTimeout(0));
