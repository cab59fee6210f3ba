// Starting Firefox and WebKit, and the few WebDriver commands that the tests need of them.

import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { write } from "./support.js";

/**
 * @typedef {object} Driver
 * @property {string} version
 * @property {(url: string) => Promise<unknown>} open
 * @property {(selector: string, files: string[]) => Promise<unknown>} choose
 * @property {(selector: string) => Promise<unknown>} click
 * @property {(expression: string) => Promise<unknown>} evaluate It may give a promise.
 * @property {() => Promise<unknown>} close
 */

/** @typedef {"open" | "find" | "type" | "click" | "evaluate"} Command */
/** @typedef {(command: Command, parameters: Record<string, unknown>) => Promise<unknown>} Send */

const PATIENCE_MS = 60_000;

/**
 * Tries until the attempt gives something.
 * @template T
 * @param {() => Promise<T>} attempt
 * @returns {Promise<T>}
 */
export async function eventually(attempt) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

/**
 * Starts a program, and gives the function that ends it and all that it has started.
 * @param {string} program
 * @param {string[]} args
 */
async function start(program, ...args) {
  const env = { ...process.env, HOME: fs.realpathSync(fs.mkdtempSync("home-")) };
  const child = spawn(program, args, { env, detached: true, stdio: "ignore" });
  await once(child, "spawn");
  const exited = once(child, "exit");
  const end = () => child.exitCode ?? child.signalCode ?? process.kill(-Number(child.pid));
  process.on("exit", end);
  return () => {
    end();
    return exited;
  };
}

/**
 * @param {Send} send
 * @param {string} version
 * @param {() => Promise<unknown>} close
 * @returns {Driver}
 */
function driver(send, version, close) {
  const find = async (/** @type {string} */ value) => {
    const element = await send("find", { using: "css selector", value });
    return Object.values(/** @type {object} */ (element))[0];
  };
  return {
    version,
    close,
    open: (url) => send("open", { url }),
    choose: async (selector, files) =>
      send("type", { id: await find(selector), text: files.join("\n") }),
    click: async (selector) => send("click", { id: await find(selector) }),
    evaluate: (expression) => send("evaluate", { script: `return ${expression}`, args: [] }),
  };
}

/** Firefox takes WebDriver's commands over its own protocol, Marionette. */
export async function launchFirefox() {
  const profile = fs.realpathSync(fs.mkdtempSync("firefox-"));
  // Any free port, and no network for the browser's own services.
  const preferences = {
    "marionette.port": 0,
    "network.dns.disabled": true,
    "network.proxy.type": 0,
  };
  const lines = Object.entries(preferences).map(([key, value]) => `user_pref("${key}", ${value});`);
  write(`${profile}/user.js`, lines.join("\n"));
  const close = await start("firefox-esr", "--headless", "--marionette", "--profile", profile);
  const socket = await eventually(async () => {
    const port = await fs.promises.readFile(`${profile}/MarionetteActivePort`, "utf8");
    const socket = net.connect(Number(port), "127.0.0.1");
    await once(socket, "connect");
    return socket;
  });
  const messages = marionetteMessages(socket);
  await messages.next();
  const call = async (/** @type {string} */ name, parameters = {}) => {
    const request = JSON.stringify([0, 1, `WebDriver:${name}`, parameters]);
    socket.write(`${Buffer.byteLength(request)}:${request}`);
    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(error.message);
    return result;
  };
  const { capabilities } = await call("NewSession");
  const names = {
    open: "Navigate",
    find: "FindElement",
    type: "ElementSendKeys",
    click: "ElementClick",
    evaluate: "ExecuteScript",
  };
  /** @type {Send} */
  const send = async (command, parameters) => (await call(names[command], parameters))?.value;
  return driver(send, capabilities.browserVersion, () => {
    socket.destroy();
    return close();
  });
}

/**
 * Each message is its length in bytes, a colon, and JSON.
 * @param {net.Socket} socket
 */
async function* marionetteMessages(socket) {
  let rest = Buffer.alloc(0);
  for await (const chunk of socket) {
    rest = Buffer.concat([rest, chunk]);
    const colon = rest.indexOf(":");
    const end = colon + 1 + Number(rest.subarray(0, colon));
    if (colon < 0 || rest.length < end) continue;
    yield JSON.parse(String(rest.subarray(colon + 1, end)));
    rest = rest.subarray(end);
  }
}

/** WebKitGTK has no headless mode, so it gets a virtual screen. */
export async function launchWebKit() {
  const port = await freePort();
  const close = await start("xvfb-run", "--auto-servernum", "WebKitWebDriver", `--port=${port}`);
  const post = async (/** @type {string} */ route, /** @type {object} */ body) => {
    const request = { method: "POST", body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}/${route}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  const { sessionId, capabilities } = await eventually(() => post("session", { capabilities: {} }));
  /** @type {Send} */
  const send = (command, { id, ...parameters }) => {
    const routes = {
      open: "url",
      find: "element",
      type: `element/${id}/value`,
      click: `element/${id}/click`,
      evaluate: "execute/sync",
    };
    return post(`session/${sessionId}/${routes[command]}`, parameters);
  };
  return driver(send, capabilities.browserVersion, close);
}

async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {net.AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}
