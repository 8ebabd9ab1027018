import {
  Ban,
  Boxes,
  CopyPlus,
  FastForward,
  Footprints,
  Group,
  ListMusic,
  LogIn,
  Network,
  Play,
  Plus,
  Redo2,
  Square,
  SunMoon,
  Trash2,
  Undo2,
} from "lucide-react";
import { flushSync } from "react-dom";
import { fitView, groupSelection, tidy } from "../editor/actions/arrange";
import { duplicateSelection, pasteText, selectionAsText } from "../editor/actions/clipboard";
import {
  canOpen,
  deleteSelection,
  openNode,
  probeSelection,
  selectAll,
  selectedNodes,
  toggleBypass,
} from "../editor/actions/selection";
import { makeSubInstrument, removeUnusedSubInstruments, unusedSubInstruments } from "../editor/actions/sub-instruments";
import { isAcquiring, useAcquisition } from "../store/acquisition";
import type { Command } from "../store/command";
import { redo, undo, useDocument, visit } from "../store/document";
import { features } from "../store/features";
import { isLocalAddress, shareLink } from "../store/files/address";
import { chooseFile } from "../store/files/choose";
import { newInstrument } from "../store/files/open";
import { saveToFile } from "../store/files/save";
import { say } from "../store/messages";
import { saveEverything } from "../store/persistence";
import { pinRun, unpin } from "../store/pin";
import { saveRecording } from "../store/recordings/actions";
import { closeSource } from "../store/recordings/current";
import { run, setHighlight, stepOnce, stop, useRuns } from "../store/runs";
import {
  inspect,
  openDialog,
  openQuickDrop,
  reveal,
  select,
  setArranging,
  showLayout,
  showView,
  toggleProblems,
  useView,
  type Layout,
} from "../store/view";
import { toggleTheme } from "../widgets/theme";

const view = useView.getState;
const isDiagramShown = (): boolean => view().layout !== "panel";
const hasNodes = (): boolean => isDiagramShown() && view().selection.length > 0;
const hasSelection = (): boolean => hasNodes() || (isDiagramShown() && view().selectedWires.length > 0);
const hasRecording = (): boolean => useRuns.getState().recording !== null;
const show = (layout: Layout): Command => ({
  label: { panel: "Panel", diagram: "Diagram", both: "Both" }[layout],
  isOn: () => view().layout === layout,
  run: () => showLayout(layout),
});

async function copyShareLink(): Promise<void> {
  const link = shareLink();
  const reach = isLocalAddress()
    ? `Its address is ${location.hostname}, so it works only on this computer. For anyone else, use Save to file.`
    : "It opens wherever this site can be reached.";
  try {
    await navigator.clipboard.writeText(link);
    say(`The link is copied. It carries the instrument, but no recording. ${reach}`);
  } catch {
    prompt(`Copy this link. It carries the instrument, but no recording. ${reach}`, link);
  }
}

function saveOpenRecording(): void {
  const { recording } = useRuns.getState();
  if (recording) saveRecording(recording);
}

const viaClipboard = (action: (clipboard: Clipboard) => Promise<unknown>) => async (): Promise<void> => {
  try {
    await action(navigator.clipboard);
  } catch {
    say("The browser did not allow that. Use Ctrl+C, Ctrl+X or Ctrl+V instead.", "error");
  }
};

function leaveSubInstrument(): void {
  const { trail } = useDocument.getState();
  const caller = trail.at(-1)?.caller;
  visit(trail.slice(0, -1));
  if (caller && isDiagramShown()) reveal(caller, "diagram");
}

function jumpAcross(): void {
  const item = document.activeElement?.closest<HTMLElement>("[data-item]")?.dataset.item;
  if (item) reveal(item, "diagram");
  else if (view().selection.length === 1) openNode(view().selection[0]);
}

export const COMMANDS = {
  newInstrument: { label: "New instrument", shortcuts: ["Alt+N"], run: newInstrument },
  gallery: { label: "Instruments…", run: () => openDialog("gallery") },
  openInstrument: {
    label: "Open instrument file…",
    shortcuts: ["Ctrl+Shift+O"],
    worksInFields: true,
    run: () => chooseFile("instrument"),
  },
  openRecording: {
    label: "Open recording…",
    shortcuts: ["Ctrl+O"],
    worksInFields: true,
    run: () => chooseFile("recording"),
  },
  recordings: { label: "Recordings", icon: ListMusic, run: () => openDialog("recordings") },
  closeRecording: {
    label: "Close recording",
    isAvailable: () => hasRecording() || useRuns.getState().live !== null,
    run: closeSource,
  },
  saveRecording: {
    label: "Save recording",
    isAvailable: hasRecording,
    run: saveOpenRecording,
  },
  saveEverything: { label: "Save everything as zip", run: saveEverything },
  save: { label: "Save to file", shortcuts: ["Ctrl+S"], worksInFields: true, run: () => saveToFile(false) },
  saveWithRecording: {
    label: "Save to file with the recording",
    isAvailable: hasRecording,
    run: () => saveToFile(true),
  },
  share: { label: "Copy share link", run: copyShareLink },
  properties: { label: "Name and description…", run: () => openDialog("properties") },

  undo: {
    label: () => `Undo ${useDocument.getState().past.at(-1)?.name ?? ""}`.trim(),
    shortcuts: ["Ctrl+Z"],
    icon: Undo2,
    isAvailable: () => useDocument.getState().past.length > 0,
    run: undo,
  },
  redo: {
    label: () => `Redo ${useDocument.getState().future.at(-1)?.name ?? ""}`.trim(),
    shortcuts: ["Ctrl+Shift+Z", "Ctrl+Y"],
    icon: Redo2,
    isAvailable: () => useDocument.getState().future.length > 0,
    run: redo,
  },
  cut: {
    label: "Cut",
    shortcuts: ["Ctrl+X"],
    isNative: true,
    isAvailable: hasNodes,
    run: viaClipboard((clipboard) => clipboard.writeText(selectionAsText()).then(deleteSelection)),
  },
  copy: {
    label: "Copy",
    shortcuts: ["Ctrl+C"],
    isNative: true,
    isAvailable: hasNodes,
    run: viaClipboard((clipboard) => clipboard.writeText(selectionAsText())),
  },
  paste: {
    label: "Paste",
    shortcuts: ["Ctrl+V"],
    isNative: true,
    isAvailable: isDiagramShown,
    run: viaClipboard((clipboard) => clipboard.readText().then(pasteText)),
  },
  duplicate: {
    label: "Duplicate",
    shortcuts: ["Ctrl+D"],
    icon: CopyPlus,
    isAvailable: hasNodes,
    run: duplicateSelection,
  },
  remove: {
    label: "Delete",
    shortcuts: ["Delete", "Backspace"],
    icon: Trash2,
    isAvailable: hasSelection,
    run: deleteSelection,
  },
  selectAll: { label: "Select all", shortcuts: ["Ctrl+A"], isAvailable: isDiagramShown, run: selectAll },
  deselect: { label: "Select nothing", shortcuts: ["Escape"], isAvailable: hasSelection, run: () => select([]) },

  quickDrop: {
    label: "Add node",
    shortcuts: ["Ctrl+Space"],
    icon: Plus,
    worksInFields: true,
    run() {
      showView("diagram");
      openQuickDrop({});
    },
  },
  find: {
    label: "Go to node…",
    shortcuts: ["Ctrl+J"],
    worksInFields: true,
    run: () => openDialog("find"),
  },
  inspect: {
    label: "Go to the inspector",
    shortcuts: ["F2"],
    isAvailable: hasNodes,
    run() {
      flushSync(inspect);
      document.querySelector<HTMLElement>(".inspector")?.focus();
    },
  },
  probe: { label: "Probe", shortcuts: ["P"], isAvailable: hasSelection, run: probeSelection },
  bypass: {
    label: "Bypass",
    shortcuts: ["Ctrl+B"],
    icon: Ban,
    isAvailable: hasNodes,
    isOn: () => hasNodes() && selectedNodes().every(({ entry }) => entry.bypassed),
    run: toggleBypass,
  },
  group: { label: "Group", shortcuts: ["G"], icon: Group, isAvailable: hasNodes, run: groupSelection },
  makeSub: {
    label: "Make sub-instrument",
    shortcuts: ["Ctrl+G"],
    icon: Boxes,
    isAvailable: hasNodes,
    run: makeSubInstrument,
  },
  open: {
    label: () =>
      selectedNodes()[0]?.called
        ? "Open sub-instrument"
        : document.activeElement?.closest("[data-item]")
          ? "Show on the diagram"
          : "Show on the panel",
    shortcuts: ["Ctrl+Enter"],
    icon: LogIn,
    worksInFields: true,
    isAvailable: () =>
      !!document.activeElement?.closest("[data-item]") ||
      (hasNodes() && view().selection.length === 1 && canOpen(view().selection[0])),
    run: jumpAcross,
  },
  leave: {
    label: "Leave sub-instrument",
    shortcuts: ["Alt+ArrowUp"],
    isAvailable: () => useDocument.getState().trail.length > 0,
    run: leaveSubInstrument,
  },
  removeUnused: {
    label: "Remove unused sub-instruments",
    isAvailable: () => unusedSubInstruments().length > 0,
    run: removeUnusedSubInstruments,
  },
  tidy: { label: "Tidy layout", shortcuts: ["Ctrl+U"], icon: Network, isAvailable: isDiagramShown, run: tidy },
  fit: { label: "Fit diagram to view", shortcuts: ["F"], isAvailable: isDiagramShown, run: fitView },

  run: { label: "Run", icon: Play, isAvailable: () => useRuns.getState().status !== "running", run },
  stop: {
    label: "Stop",
    shortcuts: ["Ctrl+."],
    icon: Square,
    worksInFields: true,
    isAvailable: () => isAcquiring() || useRuns.getState().status === "running",
    run: () => (isAcquiring() ? useAcquisition.getState().stop?.() : stop()),
  },
  highlight: {
    label: "Highlight execution",
    shortcuts: ["H"],
    icon: FastForward,
    isAvailable: isDiagramShown,
    isOn: () => useRuns.getState().highlight !== "off",
    run: () => setHighlight(useRuns.getState().highlight === "off" ? "play" : "off"),
  },
  step: { label: "Step", shortcuts: ["S"], icon: Footprints, isAvailable: isDiagramShown, run: stepOnce },
  problems: {
    label: "Error list",
    shortcuts: ["Ctrl+L"],
    worksInFields: true,
    isOn: () => view().showsProblems,
    run: toggleProblems,
  },

  pin: {
    label: () => (useRuns.getState().pinned ? "Unpin the run" : "Pin this run to compare"),
    shortcuts: ["Alt+P"],
    run: () => (useRuns.getState().pinned ? unpin() : pinRun()),
  },

  switchView: {
    label: "Switch between panel and diagram",
    shortcuts: ["Ctrl+E"],
    worksInFields: true,
    run: () => showLayout(view().layout === "diagram" ? "panel" : "diagram"),
  },
  showPanel: show("panel"),
  showDiagram: show("diagram"),
  showBoth: show("both"),
  editPanel: {
    label: "Edit panel",
    isOn: () => view().isArranging,
    run() {
      showView("panel");
      setArranging(!view().isArranging);
    },
  },
  theme: { label: "Switch light and dark", icon: SunMoon, run: toggleTheme },
  manual: { label: "Manual", shortcuts: ["F1"], worksInFields: true, run: () => openDialog("manual") },
  notices: { label: "Third-party notices", run: () => open("third-party-notices.txt", "_blank", "noopener") },
  commands: {
    label: "Commands and shortcuts…",
    shortcuts: ["Ctrl+K", "?"],
    run: () => openDialog("commands"),
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

export const featureCommands = (): Record<string, Command> =>
  Object.fromEntries(features().flatMap(({ commands = {} }) => Object.entries(commands)));

export const allCommands = (): Record<string, Command> => ({ ...COMMANDS, ...featureCommands() });
