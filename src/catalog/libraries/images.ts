// An image is only read, and found to be bad, when the output is asked for.
import { changes, makes, orCallback, reads } from "../library.js";
import type { Library } from "../library.js";

export const IMAGES: readonly Library[] = [
  {
    packages: ["sharp"],
    exports: [
      ["()", makes("Image")],
      ["Sharp", "Image"],
    ],
    types: {
      Image: [
        ["metadata stats toBuffer", orCallback(reads())],
        ["toFile", orCallback(changes())],
        [
          `autoOrient avif blur clone composite ensureAlpha extend extract flatten flip flop gif grayscale greyscale jpeg
           keepMetadata modulate png raw removeAlpha resize rotate sharpen tiff timeout toFormat trim webp withMetadata`,
          makes("Image"),
        ],
      ],
    },
  },
];
