export type FileKind = "recording" | "instrument";

export const inputId = (kind: FileKind): string => `open-${kind}`;

export const chooseFile = (kind: FileKind): void => document.getElementById(inputId(kind))?.click();
