import { changes, makes, NEVER_REJECTS, reads } from "../library.js";
import type { Library } from "../library.js";

export const ELECTRON: readonly Library[] = [
  {
    packages: ["electron", "electron/*", "@electron/remote"],
    exports: [
      ["ipcRenderer", "Ipc"],
      ["shell", "Shell"],
      ["BrowserWindow WebContents", "Window"],
      ["getCurrentWebContents getCurrentWindow", makes("Window")],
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
  // These emit `error` and reject as well, so a listener does not handle the promise.
  {
    packages: ["electron-updater"],
    exports: [["autoUpdater AppImageUpdater AppUpdater DebUpdater MacUpdater NsisUpdater RpmUpdater", "Updater"]],
    types: { Updater: [["checkForUpdates checkForUpdatesAndNotify downloadUpdate", reads()]] },
  },
  { packages: ["electron-devtools-installer"], exports: [["() installExtension", reads()]] },
  { packages: ["auto-launch"], exports: [["disable enable", changes()]] },
];
