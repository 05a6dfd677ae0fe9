"use strict";
// Starts `floyd lsp`, and starts it again when its settings change.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

// VS Code takes a header for C++.
const documentSelector = [
  { language: "c", scheme: "file" },
  { language: "c", scheme: "untitled" },
  { language: "cpp", scheme: "file", pattern: "**/*.h" },
];

let client;
let outputChannel;
// Starts and stops take turns, so that there is never a second server.
let lastTurn = Promise.resolve();

function inTurn(step) {
  lastTurn = lastTurn.then(step).catch((failure) => outputChannel.error(failure));
  return lastTurn;
}

async function start() {
  const settings = vscode.workspace.getConfiguration("floyd");
  const server = { command: settings.get("path"), args: ["lsp", ...settings.get("arguments")] };
  const starting = new LanguageClient("floyd", "Floyd", server, { documentSelector, outputChannel });
  try {
    await starting.start();
    client = starting;
  } catch (failure) {
    vscode.window.showErrorMessage(`Cannot start "${server.command} lsp". Check the settings floyd.path and floyd.arguments.`);
    throw failure;
  }
}

async function stop() {
  const stopping = client;
  client = undefined;
  await stopping?.dispose();
}

function restart() {
  inTurn(stop);
  return inTurn(start);
}

exports.activate = (context) => {
  outputChannel = vscode.window.createOutputChannel("Floyd", { log: true });
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand("floyd.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("floyd") && restart()),
  );
  return inTurn(start);
};

exports.deactivate = () => inTurn(stop);
