export interface Edit {
  range: [number, number];
  text: string;
}

export const insertion = (offset: number, text: string): Edit => ({ range: [offset, offset], text });
