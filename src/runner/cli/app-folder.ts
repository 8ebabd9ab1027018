import { fileURLToPath } from "node:url";

/** The build puts the app beside the command. */
export const APP_FOLDER = fileURLToPath(new URL(/* @vite-ignore */ "../app", import.meta.url));
