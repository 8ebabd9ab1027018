import { formatHz } from "../../base/quantities";
import { lowestRateOf, type Interval, type Waveform } from "../../base/waveform";
import { markCorrected } from "../../cardio/corrections";
import { asLocated } from "../../cardio/measure-sounds";
import { swellsLikeGain, type MurmurFinding, type MurmurPhase } from "../../cardio/murmur";
import { describeMurmur, withoutMurmur, type MurmurDescription } from "../../cardio/murmur-table";
import type { RunContext } from "../../runtime/define-node";
import { output } from "../../runtime/ports";

/** Murmurs are told from the heart sounds' tails by what they have from 100 to 200 Hz and above. */
export const DEAF_UP_TO_HZ = 400;
/** Blowing murmurs reach 400 Hz and more. */
const AMPLE_HZ = 800;

/** What every murmur detector gives. */
export const MURMUR_OUTPUTS = {
  phase: output("text", "Phase"),
  timing: output("text", "Timing"),
  murmurs: output("intervals", "Murmurs"),
  stretches: output("intervals", "By phase"),
  table: output("table", "Table"),
};

/** Whether a verdict rests on sound that was sampled. Resampling raises the rate, but leaves the murmurs' band empty. */
function verdictStands(phase: MurmurPhase, signal: Waveform, { warn, note }: RunContext): boolean {
  const rate = lowestRateOf(signal);
  const cause = `This sound was sampled at ${formatHz(rate)}, and holds nothing above ${formatHz(rate / 2)}`;
  const remedy = `Record at ${formatHz(AMPLE_HZ)} or more.`;
  if (phase !== "unreadable" && rate <= DEAF_UP_TO_HZ) {
    warn(`${cause}, so murmurs were not measured. ${remedy}`);
    note("Not measured");
    return false;
  }
  // A board's clock may be 1% slow.
  if (phase === "none" && rate < 0.99 * AMPLE_HZ) warn(`${cause}, so a high-pitched murmur would be missed. ${remedy}`);
  return true;
}

/** A detector's finding, with the murmur measured, and with the warnings that it needs. */
export function reportMurmur(
  { phase, timing }: MurmurFinding,
  signal: Waveform,
  sounds: readonly Interval[],
  context: RunContext,
): MurmurDescription & { readonly phase: MurmurPhase | null; readonly timing: string | null } {
  if (!verdictStands(phase, signal, context)) return { ...withoutMurmur("not measured"), phase: null, timing: null };
  if (phase !== "none" && phase !== "unreadable" && swellsLikeGain(signal, asLocated(sounds)))
    context.warn(
      "The background swells after every sound, as a recorder's automatic gain makes it, so this may be no murmur. Turn automatic gain off, and record again.",
    );
  context.note(timing ?? (phase === "none" ? "none heard" : phase));
  const described = describeMurmur(signal, sounds, phase, timing);
  return { ...described, table: markCorrected(described.table, sounds), phase, timing };
}
