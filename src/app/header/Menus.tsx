import type { ReactElement } from "react";
import { isAvailable, labelOf, perform, type Command } from "../../store/command";
import { Menu, type MenuItem } from "../../widgets/Menu";
import { COMMANDS, featureCommands, type CommandName } from "../commands";

/** Null is a separator. */
const MENUS: Readonly<Record<string, readonly (CommandName | "features" | null)[]>> = {
  File: [
    "newInstrument",
    "gallery",
    "openInstrument",
    null,
    "openRecording",
    "recordings",
    "closeRecording",
    "saveRecording",
    null,
    "save",
    "saveWithRecording",
    "saveEverything",
    "share",
    null,
    "features",
    null,
    "properties",
  ],
  Edit: [
    "undo",
    "redo",
    null,
    "cut",
    "copy",
    "paste",
    "duplicate",
    "remove",
    "selectAll",
    null,
    "quickDrop",
    "bypass",
    "makeSub",
    "removeUnused",
    "tidy",
  ],
  View: [
    "switchView",
    "editPanel",
    null,
    "pin",
    "features",
    null,
    "find",
    "fit",
    "probe",
    "problems",
    null,
    "theme",
    "commands",
  ],
  Help: ["manual", "features", null, "notices"],
};

const menuItem = (command: Command): MenuItem => ({
  label: labelOf(command),
  shortcut: command.shortcuts?.[0],
  isDisabled: !isAvailable(command),
  run: () => void perform(command),
});

const itemsOf = (title: string): (MenuItem | null)[] =>
  MENUS[title].flatMap((name) =>
    name === "features"
      ? Object.values(featureCommands())
          .filter(({ menu }) => menu === title)
          .map(menuItem)
      : name && menuItem(COMMANDS[name]),
  );

export const Menus = (): ReactElement[] =>
  Object.keys(MENUS).map((title) => (
    <Menu key={title} items={() => itemsOf(title)}>
      <button type="button" className="quiet">
        {title}
      </button>
    </Menu>
  ));
