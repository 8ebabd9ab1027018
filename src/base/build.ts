declare const BUILT_FROM: { readonly sources: string; readonly models: Readonly<Record<string, string>> };

/** Names this build: a digest of its sources, models and locked dependencies, which the build fills in. */
export const BUILD: string = BUILT_FROM.sources.slice(0, 16);

/** The SHA-256 of each trained model, by its file's name. */
export const MODEL_DIGESTS = BUILT_FROM.models;
