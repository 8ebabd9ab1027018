import { course } from "../course/page/feature";
import { live } from "../live/page/feature";
import { review } from "../review/page/feature";
import type { PageFeature } from "../store/features";
import { study } from "../study/page/feature";

export const FEATURES: readonly PageFeature[] = [live, study, review, course];
