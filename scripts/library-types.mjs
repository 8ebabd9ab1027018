// Writes dist/types: the declarations of the library entry, and of just the files that those refer to.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import ts from "typescript";

const ENTRY = resolve("src/library/index.ts");
const OUT = "dist/types";
const RELATIVE_IMPORT = /(from |import\()"(\.[^"]+)"/g;

// `npm run typecheck` does the checking, which would make every build slow. No public type comes from a package.
const { options } = ts.convertCompilerOptionsFromJson(
  {
    ...ts.readConfigFile("tsconfig.json", ts.sys.readFile).config.compilerOptions,
    ...{ noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true },
    ...{ lib: ["ES2023"], types: [], rootDir: "src", outDir: OUT },
  },
  process.cwd(),
);
const host = ts.createCompilerHost(options);
host.fileExists = (path) => !resolve(path).startsWith(resolve("node_modules")) && ts.sys.fileExists(path);
const program = ts.createProgram([ENTRY], options, host);

rmSync(OUT, { recursive: true, force: true });
const files = new Set([ENTRY]);
for (const file of files) {
  const { diagnostics } = program.emit(program.getSourceFile(file), (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    // Node's resolution, which users of the library may have, wants an ending on every import.
    writeFileSync(path, text.replace(RELATIVE_IMPORT, '$1"$2.js"'));
    for (const [, , specifier] of text.matchAll(RELATIVE_IMPORT)) files.add(resolve(dirname(file), `${specifier}.ts`));
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
}
