// Runs a site's vehicles as virtual ones of vda-5050-lib. Each prints a line of JSON whenever the
// nodes that it holds change: the last one that it has reached, and the rest of its base.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { AgvController, VirtualAgvAdapter } from "vda-5050-lib";

/**
 * @typedef {import("vda-5050-lib").AttachContext} AttachContext
 * @typedef {import("vda-5050-lib").Load} Load
 * @typedef {import("vda-5050-lib").VirtualAgvAdapterOptions} AdapterOptions
 * @typedef {{id: string, start: string, speed?: number, battery?: {charge?: number}}} Vehicle
 * @typedef {{nodes: {id: string, x: number, y: number, map?: string}[], vehicles: Vehicle[]}} Site
 * @typedef {{position: Required<AdapterOptions>["initialPosition"], loads: Load[]}} Body
 */

const { values: options, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    site: { type: "string", default: join(import.meta.dirname, "site.json") },
    mqtt: { type: "string", default: "mqtt://localhost:1883" },
    speed: { type: "string", default: "1" },
    // A folder in which each vehicle keeps its place and load, as a real one does over a reboot.
    keep: { type: "string" },
  },
});

/**
 * @param {Site} site
 * @param {Vehicle} vehicle
 * @returns {Body}
 */
function bodyAtStart(site, vehicle) {
  const node = site.nodes.find(({ id }) => id === vehicle.start);
  if (!node) {
    throw new Error(`the site has no node ${vehicle.start}`);
  }
  const { id: lastNodeId, x, y, map: mapId = "floor" } = node;
  return { position: { mapId, x, y, theta: 0, lastNodeId }, loads: [] };
}

/**
 * @param {Site} site
 * @param {Vehicle} vehicle
 */
async function run(site, vehicle) {
  const file = options.keep && join(options.keep, `${vehicle.id}.json`);
  /** @type {Body} */
  const body =
    file && existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : bodyAtStart(site, vehicle);
  let printed = "";

  class LoadedAdapter extends VirtualAgvAdapter {
    /** @param {AttachContext} context */
    attach(context) {
      super.attach({ attached: (state) => context.attached({ ...state, loads: body.loads }) });
      Object.assign(this.vehicleState, { currentLoad: body.loads[0] });
    }
  }

  class ObservedController extends AgvController {
    onStateChanged() {
      const { agvPosition, lastNodeId, nodeStates, loads, batteryState } = this.currentState;
      if (file) {
        const kept = { position: { ...agvPosition, lastNodeId }, loads };
        writeFileSync(`${file}.new`, JSON.stringify(kept));
        renameSync(`${file}.new`, file);
      }
      const base = nodeStates.filter((node) => node.released).map((node) => node.nodeId);
      const holds = [...new Set([lastNodeId, ...base])];
      const news = { vehicle: vehicle.id, holds, charging: batteryState.charging };
      if (JSON.stringify(news) !== printed) {
        printed = JSON.stringify(news);
        console.log(JSON.stringify({ at: Date.now(), ...news }));
      }
    }
  }

  const timeLapse = Number(options.speed);
  /** @type {AdapterOptions} */
  const adapter = {
    initialPosition: body.position,
    initialBatteryCharge: 100 * (vehicle.battery?.charge ?? 1),
    vehicleSpeed: vehicle.speed ?? 1,
    tickRate: Math.min(50, 5 * timeLapse),
    timeLapse,
  };
  await new ObservedController(
    { manufacturer: "example", serialNumber: vehicle.id },
    { interfaceName: "uagv", vdaVersion: "2.0.0", transport: { brokerUrl: options.mqtt } },
    { agvAdapterType: LoadedAdapter, publishVisualizationInterval: 0 },
    adapter,
  ).start();
}

/** @type {Site} */
const site = JSON.parse(readFileSync(options.site, "utf8"));
if (options.keep) {
  mkdirSync(options.keep, { recursive: true });
}
const fleet = site.vehicles.filter(({ id }) => chosen.length === 0 || chosen.includes(id));
await Promise.all(fleet.map((vehicle) => run(site, vehicle)));
