import { DATE_FILTERS } from "./dates.js";
import type { Filters } from "./filter.js";
import { HTML_FILTERS } from "./html.js";
import { LIST_FILTERS } from "./lists.js";
import { NUMBER_FILTERS } from "./numbers.js";
import { TEXT_FILTERS } from "./text.js";

export const FILTERS: Filters = {
  ...DATE_FILTERS,
  ...HTML_FILTERS,
  ...LIST_FILTERS,
  ...NUMBER_FILTERS,
  ...TEXT_FILTERS,
};
