import type { Style } from "../output/terminal.js";
import type { Report } from "../report.js";

type Format = (report: Report, style: Style) => string;

export const FORMAT_NAMES = ["text", "line", "json", "sarif", "github", "html"] as const;
type FormatName = (typeof FORMAT_NAMES)[number];

const LOADERS: Record<FormatName, () => Promise<{ render: Format }>> = {
  text: () => import("./text/report.js"),
  line: () => import("./line.js"),
  json: () => import("./json.js"),
  sarif: () => import("./sarif/log.js"),
  github: () => import("./github.js"),
  html: () => import("./html/page.js"),
};

export const loadFormat = async (name: FormatName): Promise<Format> => (await LOADERS[name]()).render;
