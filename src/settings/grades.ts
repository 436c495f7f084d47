/** From the gravest to the mildest. */
export const GRADES = ["bug", "risk", "style"] as const;
export type Grade = (typeof GRADES)[number];

export const isAtLeast = (grade: Grade, lowest: Grade): boolean => GRADES.indexOf(grade) <= GRADES.indexOf(lowest);

export const PRESETS = ["bugs", "recommended", "strict"] as const;
export type Preset = (typeof PRESETS)[number];

export const GRADE_OF_PRESET: Record<Preset, Grade> = { bugs: "bug", recommended: "risk", strict: "style" };
