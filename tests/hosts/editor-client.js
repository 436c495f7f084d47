// The editor's side of the ESLint language server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { root } from "../support/lint.js";
import { writeFiles } from "../support/temp-project.js";

const SERVER = path.join(root, "node_modules/vscode-langservers-extracted/bin/vscode-eslint-language-server");

/** The server has no defaults for these. */
const SETTINGS = {
  validate: "on",
  run: "onType",
  nodePath: null,
  experimental: {},
  problems: {},
  rulesCustomizations: [],
  codeActionOnSave: {},
  codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
};

function offsetOf(text, { line, character }) {
  return text.split("\n", line).reduce((offset, earlier) => offset + earlier.length + 1, character);
}

export class Editor {
  #folder;
  #server;
  #connection;
  #documents = new Map();

  constructor(folder) {
    this.#folder = folder;
    this.#server = spawn(process.execPath, [SERVER, "--stdio"], { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
    this.#connection = createMessageConnection(this.#server.stdout, this.#server.stdin);
  }

  async start() {
    const workspaceFolder = { name: "project", uri: this.#uriOf(".") };
    this.#connection.onRequest("workspace/configuration", () => [{ ...SETTINGS, workspaceFolder }]);
    this.#connection.listen();
    await this.#connection.sendRequest("initialize", {
      processId: process.pid,
      workspaceFolders: [workspaceFolder],
      capabilities: { workspace: { applyEdit: true, configuration: true } },
    });
    await this.#connection.sendNotification("initialized", {});
  }

  async stop() {
    const exit = once(this.#server, "exit");
    this.#connection.dispose();
    this.#server.kill();
    await exit;
  }

  textOf(name) {
    return this.#documents.get(name).text;
  }

  async open(name, text) {
    this.#documents.set(name, { version: 1, text });
    const textDocument = { uri: this.#uriOf(name), languageId: "javascript", version: 1, text };
    await this.#connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  /** Changes the text in the editor, and not on disk. */
  async type(name, text) {
    const version = this.#documents.get(name).version + 1;
    this.#documents.set(name, { version, text });
    const textDocument = { uri: this.#uriOf(name), version };
    await this.#connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
  }

  async save(name) {
    writeFiles(this.#folder, { [name]: this.textOf(name) });
    await this.#connection.sendNotification("textDocument/didSave", { textDocument: { uri: this.#uriOf(name) } });
  }

  async diagnostics(name) {
    const textDocument = { uri: this.#uriOf(name) };
    return (await this.#connection.sendRequest("textDocument/diagnostic", { textDocument })).items;
  }

  /** Picks the first entry of a diagnostic's menu of quick fixes, and gives its title. */
  async quickFix(name, diagnostic) {
    const uri = this.#uriOf(name);
    const [action] = await this.#connection.sendRequest("textDocument/codeAction", {
      textDocument: { uri },
      range: diagnostic.range,
      context: { diagnostics: [diagnostic] },
    });
    const edits = [];
    this.#connection.onRequest("workspace/applyEdit", ({ edit }) => {
      edits.push(...edit.documentChanges[0].edits);
      return { applied: true };
    });
    await this.#connection.sendRequest("workspace/executeCommand", action.command);
    const [{ range, newText }] = edits;
    const text = this.textOf(name);
    await this.type(name, text.slice(0, offsetOf(text, range.start)) + newText + text.slice(offsetOf(text, range.end)));
    return action.title;
  }

  #uriOf(name) {
    return pathToFileURL(path.join(this.#folder, name)).href;
  }
}
