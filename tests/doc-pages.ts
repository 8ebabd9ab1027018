import { readdirSync } from "node:fs";

export const PAGES = [
  ...["README.md", "CONTRIBUTING.md", "SECURITY.md", "models/README.md"],
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
