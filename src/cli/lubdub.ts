import module from "node:module";

// From Node 22.8 on, this keeps compiled code for the next start. It must come before that code is loaded.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();

await import("./program");
