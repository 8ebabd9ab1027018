import { course } from "../course/cli/feature";
import { live } from "../live/cli/feature";
import { review } from "../review/cli/feature";
import type { CommandFeature } from "../runner/cli/feature";
import { study } from "../study/cli/feature";

export const FEATURES: readonly CommandFeature[] = [live, study, review, course];
