// Compiles kernels/ to WebAssembly. The bytes go into a module, so that they load without a request or an await.
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

const OUT = "src/dsp/kernels/compiled.ts";
const sources = ["scripts/kernels.mjs", ...readdirSync("kernels").map((name) => `kernels/${name}`)];

if (!existsSync(OUT) || sources.some((path) => statSync(path).mtimeMs > statSync(OUT).mtimeMs)) {
  mkdirSync(dirname(OUT), { recursive: true });
  const { default: asc } = await import("assemblyscript/asc");
  const flags = "kernels/index.ts --outFile kernels.wasm --runtime stub --importMemory --enable simd -O3 --noAssert";
  // Warning 112 is about vectors in exports. Only the files export those to each other, not the module.
  const { error } = await asc.main([...flags.split(" "), "--use", "abort=", "--disableWarning", "112"], {
    stderr: process.stderr,
    writeFile: (_, bytes) =>
      writeFileSync(
        OUT,
        `// Made by scripts/kernels.mjs.\nexport const KERNELS_BASE64: string = "${Buffer.from(bytes).toString("base64")}";\n`,
      ),
  });
  if (error) throw error;
}
