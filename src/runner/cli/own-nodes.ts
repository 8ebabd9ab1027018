import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import * as modules from "node:module";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { InputError } from "../../base/input-error";
import { REGISTRY } from "../../nodes/registry";
import type { NodeDefinition } from "../../runtime/define-node";

const KEY = "lubdub node modules";
/** The build puts every chunk in one folder. */
const LIBRARY = new URL(/* @vite-ignore */ "./library.js", import.meta.url).href;

type Resolve = (name: string, context: unknown, next: (name: string, context: unknown) => unknown) => unknown;

let isHooked = false;

/** A user's module can then import "lubdub" from any folder, and gets this very copy. */
function hookImports(): void {
  if (isHooked) return;
  isHooked = true;
  const { registerHooks } = modules as { registerHooks?: (hooks: { resolve: Resolve }) => void };
  if (registerHooks)
    return registerHooks({ resolve: (name, at, next) => next(name === "lubdub" ? LIBRARY : name, at) });
  const hook = `export const resolve = (name, at, next) => next(name === "lubdub" ? ${JSON.stringify(LIBRARY)} : name, at)`;
  modules.register(`data:text/javascript,${encodeURIComponent(hook)}`);
}

const isNode = (value: unknown): value is NodeDefinition =>
  typeof (value as NodeDefinition | null)?.type === "string" && typeof (value as NodeDefinition).run === "function";

async function nodesIn(path: string): Promise<NodeDefinition[]> {
  if (!existsSync(path)) throw new InputError(`There is no file ${path}. Give the path of a module of node types.`);
  hookImports();
  const exported = (await import(/* @vite-ignore */ pathToFileURL(path).href).catch((error: unknown) => {
    throw new InputError(
      `${path} cannot be loaded: ${String(error)}. It must be a JavaScript module, such as nodes.mjs.`,
    );
  })) as object;
  const nodes = Object.values(exported).flat().filter(isNode);
  if (nodes.length === 0) throw new InputError(`${path} exports no node type. Export what defineNode returns.`);
  const partial = nodes.find(({ inputs, outputs, params }) => !(inputs && outputs && params));
  if (partial) throw new InputError(`The node type "${partial.type}" needs inputs, outputs and params, even if empty.`);
  return nodes;
}

export const ownNodeModules = (): string[] => (getEnvironmentData(KEY) as string[] | undefined) ?? [];

/** Adds the node types that the modules export, in this thread and in every thread that it starts. */
export async function loadOwnNodes(given: readonly string[] = []): Promise<void> {
  const paths = [...new Set([...ownNodeModules(), ...given.map((path) => resolve(path))])];
  for (const path of paths)
    for (const node of await nodesIn(path)) {
      if ((REGISTRY.get(node.type) ?? node) !== node)
        throw new InputError(`There is already a node type "${node.type}". Give the one in ${path} another type.`);
      (REGISTRY as Map<string, NodeDefinition>).set(node.type, node);
    }
  setEnvironmentData(KEY, paths);
}

/** The SHA-256 of each module, by its file's name. What it imports is not covered. */
export const digestsOfModules = (paths: readonly string[]): Record<string, string> =>
  Object.fromEntries(
    paths.map((path) => [basename(path), createHash("sha256").update(readFileSync(path)).digest("hex")]),
  );
