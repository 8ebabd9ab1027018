import type { LucideIcon } from "lucide-react";
import { reportError } from "./messages";

/** Menus, buttons, shortcuts and the command list all come from these. */
export interface Command {
  readonly label: string | (() => string);
  /** The first is the one shown. Ctrl is also ⌘. */
  readonly shortcuts?: readonly string[];
  readonly icon?: LucideIcon;
  /** Its shortcut also works while typing in a field. */
  readonly worksInFields?: boolean;
  /** The browser turns its shortcut into a clipboard event, which is handled instead. */
  readonly isNative?: boolean;
  /** For a feature's command: the menu that lists it. */
  readonly menu?: "File" | "View" | "Help";
  readonly isAvailable?: () => boolean;
  readonly isOn?: () => boolean;
  readonly run: () => unknown;
}

export const labelOf = ({ label }: Command): string => (typeof label === "string" ? label : label());

export const isAvailable = (command: Command): boolean => command.isAvailable?.() ?? true;

export async function perform(command: Pick<Command, "run">): Promise<void> {
  try {
    await command.run();
  } catch (error) {
    reportError(error);
  }
}
