// Other programs. A command is not taken to change anything, as only its arguments could tell.
import { atOnce, byCallback, changes, makes, orCallback, promises, reads } from "../library.js";
import type { Library, LibraryCall } from "../library.js";

/** With `reject: false`, execa gives a failure as its result. */
const run = (call: LibraryCall): LibraryCall => ({
  ...call,
  except: { when: { option: "reject" }, is: { gives: call.gives, neverFails: true } },
});

export const PROCESSES: readonly Library[] = [
  {
    packages: ["child_process"],
    exports: [
      ["execSync execFileSync", atOnce(reads())],
      ["exec execFile", "Exec"],
    ],
    types: {
      Exec: [
        ["()", byCallback(reads())],
        ["__promisify__", reads()],
      ],
    },
  },
  {
    packages: ["execa"],
    exports: [
      // Given only options, each makes another function like itself.
      ["() execa execaCommand execaNode command node", run(reads("Bound"))],
      ["$", "Script"],
      ["execaSync execaCommandSync sync commandSync", run(atOnce(reads()))],
    ],
    types: {
      Bound: [["()", reads("Bound")]],
      Script: [
        ["()", reads("Script")],
        ["sync s", atOnce(reads())],
      ],
    },
  },
  // Unless it is told to wait, it only starts a launcher, and never learns how that ends.
  {
    packages: ["open"],
    exports: [["() openApp", { ...promises(), except: { when: { option: "wait" }, is: reads() } }]],
  },
  {
    packages: ["esbuild"],
    exports: [
      ["build transform", reads()],
      ["buildSync transformSync", atOnce(reads())],
      ["context", reads("Context")],
      ["BuildContext", "Context"],
    ],
    types: { Context: [["rebuild serve", reads()]] },
  },
  {
    packages: ["simple-git"],
    exports: [
      ["() simpleGit gitP", makes("Git")],
      ["SimpleGit", "Git"],
    ],
    types: {
      Git: [
        [
          `branch branchLocal catFile checkIgnore checkIsRepo diff diffSummary getConfig getRemotes listConfig listRemote
           log raw remote revparse show showBuffer stashList status tags version`,
          orCallback(reads()),
        ],
        [
          `add addAnnotatedTag addConfig addRemote addTag applyPatch checkout checkoutBranch checkoutLocalBranch clean
           clone commit deleteLocalBranch fetch init merge mv pull push pushTags rebase removeRemote reset revert rm stash
           submoduleInit submoduleUpdate tag`,
          orCallback(changes()),
        ],
        ["env outputHandler", makes("Git")],
      ],
    },
  },
];
