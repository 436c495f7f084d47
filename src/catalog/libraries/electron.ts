import { changes, NEVER_REJECTS, reads } from "../library.js";
import type { Library } from "../library.js";

export const ELECTRON: readonly Library[] = [
  {
    packages: ["electron", "electron/*"],
    exports: [
      ["ipcRenderer", "Ipc"],
      ["shell", "Shell"],
      ["BrowserWindow WebContents", "Window"],
    ],
    types: {
      // It rejects with whatever the handler in the main process throws.
      Ipc: [["invoke", reads()]],
      // `openPath` resolves to the text of its failure.
      Shell: [
        ["openExternal", reads()],
        ["trashItem", changes()],
        ["openPath", NEVER_REJECTS],
      ],
      Window: [
        ["capturePage executeJavaScript loadFile loadURL printToPDF", reads()],
        ["webContents", "Window"],
      ],
    },
  },
];
