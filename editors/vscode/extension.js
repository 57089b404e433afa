"use strict";

const os = require("node:os");
const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;
let turn = Promise.resolve();

function program(settings) {
  const named = settings.get("path").replace(/^~(?=\/)/, () => os.homedir());
  const folder = vscode.workspace.workspaceFolders?.[0];
  return named.includes("/") && folder ? path.resolve(folder.uri.fsPath, named) : named;
}

async function start() {
  if (!vscode.workspace.isTrusted) {
    return;
  }
  const settings = vscode.workspace.getConfiguration("delta");
  const command = program(settings);
  const documentSelector = [
    { scheme: "file", language: "delta" },
    { scheme: "untitled", language: "delta" },
    { scheme: "file", pattern: "**/delta.toml" },
    ...(settings.get("javaFiles") ? [{ scheme: "file", language: "java" }] : []),
  ];
  client = new LanguageClient("delta", "Delta", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    client = undefined;
    vscode.window
      .showErrorMessage(`Could not start \`${command} lsp\`. Install Delta, or say where it is.`, "Set the Path")
      .then((chosen) => chosen && vscode.commands.executeCommand("workbench.action.openSettings", "delta.path"));
  }
}

async function stop() {
  const running = client;
  client = undefined;
  // One that has crashed cannot be stopped, and need not be.
  await running?.dispose().catch(() => {});
}

function restart() {
  turn = turn.then(stop).then(start);
  return turn;
}

exports.activate = (context) => {
  context.subscriptions.push(
    vscode.commands.registerCommand("delta.restart", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("delta") && restart()),
  );
  return restart();
};

exports.deactivate = () => turn.then(stop);
