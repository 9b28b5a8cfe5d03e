export { extractNote as run } from "../extract/note.ts";
