import type { TraceInfo } from "./call.js";

const MAX_NOTES = 20;
const MORE = "There are more notes of these kinds.";

export function addNote({ notes }: TraceInfo, note: string): void {
  if (notes.length <= MAX_NOTES && !notes.includes(note)) notes.push(notes.length < MAX_NOTES ? note : MORE);
}
