import { setParam } from "../document/edits/nodes";
import { allPrograms, copyOf, type Instrument, type Program } from "../document/instrument";
import { InputError } from "../dsp/input-error";
import { formatCount, formatHz } from "../dsp/quantities";
import { isRateOpen, needsChannelChoice, withRate, type Recording } from "../dsp/recording";
import { REGISTRY } from "../nodes/registry";
import { checkProgram } from "../runtime/check";

const MOST_CHANNELS_LISTED = 40;

/** What the editor asks in its import dialog. */
export interface Choices {
  readonly channel?: string;
  readonly rate?: number;
  readonly set?: readonly string[];
  /** The instrument's own channel is meant, even if it is the default. */
  readonly isChannelSettled?: boolean;
  /** Where the user gives the channel and the rate, if not on the command line. */
  readonly askedBy?: { readonly channel: string; readonly rate: string };
}

const FLAGS = { channel: "--channel", rate: "--rate" };

/** The nodes that read the recording, in the instrument and in its sub-instruments. */
export function recordingNodes(instrument: Instrument): { program: Program; id: string; channel: unknown }[] {
  return allPrograms(instrument).flatMap((program) =>
    [...checkProgram(program, instrument, REGISTRY).nodes]
      .filter(([, { definition }]) => definition?.readsRecording)
      .map(([id, { params }]) => ({ program, id, channel: params.channel })),
  );
}

function channelList({ channels }: Recording): string {
  const listed = channels
    .slice(0, MOST_CHANNELS_LISTED)
    .map(({ name }, i) => `${i + 1} (${name})`)
    .join(", ");
  return channels.length > MOST_CHANNELS_LISTED ? `${listed} and more, which lubdub inspect lists` : listed;
}

/** A name wins over a number. */
function channelNumber(recording: Recording, wanted: string, askedBy: string): number {
  const { name, channels } = recording;
  const headings = channels.map((each) =>
    [each.name, `${each.name} (${each.unit})`].map((heading) => heading.toLowerCase()),
  );
  const number =
    channels.findIndex((each) => each.name === wanted) + 1 ||
    headings.findIndex((each) => each.includes(wanted.toLowerCase())) + 1 ||
    Number(wanted);
  if (Number.isInteger(number) && number >= 1 && number <= channels.length) return number;
  throw new InputError(
    `${name} has no channel "${wanted}". Channels count from 1; give ${askedBy} a number or a name: ${channelList(recording)}.`,
  );
}

function withChannel(original: Instrument, number: number): Instrument {
  const instrument = copyOf(original);
  for (const { program, id, channel } of recordingNodes(instrument))
    if (channel !== undefined) setParam(program, id, "channel", number);
  return instrument;
}

/** Applies the chosen channel and rate. Where the editor would have to ask and they give no answer, it throws and names them. */
export function withChoices(
  original: Instrument,
  opened: Recording,
  { channel, rate, set = [], isChannelSettled, askedBy = FLAGS }: Choices,
): { instrument: Instrument; recording: Recording } {
  const instrument =
    channel === undefined ? original : withChannel(original, channelNumber(opened, channel, askedBy.channel));
  const nodes = recordingNodes(instrument);
  const isChosen =
    isChannelSettled ||
    channel !== undefined ||
    nodes.some(
      (node) =>
        node.channel !== 1 || set.some((setting) => setting.replace(/^[^.]*\//, "").startsWith(`${node.id}.channel=`)),
    );
  const used = nodes.flatMap((node) => opened.channels[Number(node.channel) - 1] ?? []);
  const rateless = rate === undefined ? used.find(({ sampleRate }) => sampleRate === null) : undefined;
  const questions = [
    !isChosen &&
      needsChannelChoice(opened) &&
      `${opened.name} has ${formatCount(opened.channels.length, "channel")}. Choose one with ${askedBy.channel}, by number or name: ${channelList(opened)}.`,
    rateless &&
      `${opened.name} does not state its sample rate. ${rateless.rateDoubt ? `${rateless.rateDoubt} ` : ""}Give it in Hz with ${askedBy.rate}.`,
  ].filter(Boolean);
  if (questions.length > 0) throw new InputError(questions.join(" "));
  if (rate === undefined) return { instrument, recording: opened };

  const stated = used.find((each) => !isRateOpen(each) && each.sampleRate !== rate)?.sampleRate;
  const ignored = stated
    ? [`${opened.name} states ${formatHz(stated)}, so that rate is used. ${askedBy.rate} is for files that state none.`]
    : [];
  return { instrument, recording: { ...withRate(opened, rate), warnings: [...opened.warnings, ...ignored] } };
}
