// `getContainer` and its like only make a handle, and ask the daemon nothing.
import { changes, makes, orCallback, reads } from "../library.js";
import type { Library } from "../library.js";

export const DOCKER: readonly Library[] = [
  {
    packages: ["dockerode"],
    exports: [
      ["#", "Docker"],
      ["Container", "Container"],
      ["Exec Image Network Volume", "Handle"],
    ],
    types: {
      Docker: [
        ["getContainer", makes("Container")],
        ["getExec getImage getNetwork getVolume", makes("Handle")],
        ["createContainer", orCallback(changes("Container"))],
        ["createNetwork createVolume", orCallback(changes("Handle"))],
        ["checkAuth df getEvents info list* ping searchImages version", orCallback(reads())],
        ["buildImage createImage importImage loadImage prune* pull run", orCallback(changes())],
      ],
      Container: [
        ["exec", orCallback(reads("Handle"))],
        ["attach changes export getArchive inspect logs resize stats top wait", orCallback(reads())],
        ["commit kill pause putArchive remove rename restart start stop unpause update", orCallback(changes())],
      ],
      Handle: [
        ["get history inspect resize", orCallback(reads())],
        ["connect disconnect push remove start tag", orCallback(changes())],
      ],
    },
  },
];
