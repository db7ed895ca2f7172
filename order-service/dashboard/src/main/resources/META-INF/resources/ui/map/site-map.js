import { blankContext } from "../page/canvas.js";
import { button, html } from "../page/dom.js";
import { sentence } from "../page/format.js";
import { attachGestures } from "../page/gestures.js";
import { choice, legend, zoomButtons } from "../page/parts.js";
import { searchBox } from "../page/table.js";
import { onThemeChange } from "../page/theme.js";
import { drawSite, siteLegend } from "./draw-site.js";
import { Layer } from "./layer.js";
import { Pen } from "./pen.js";
import { pickAt, pickByName } from "./picking.js";
import { Viewport } from "./viewport.js";

/** @import { Congestion } from "./congestion.js" */
/** @import { Layout } from "./layout.js" */
/** @import { LegendEntry } from "../page/parts.js" */

/**
 * @typedef {object} Scene What a map shows besides its site.
 * @property {(pen: Pen) => void} paint
 * @property {() => Marker[]} [markers] the vehicles that can be picked
 * @property {(picked: Picked | null) => void} onPick
 * @property {(LegendEntry | false)[]} legend
 * @property {Congestion} [congestion]
 */

const NODES_OF_A_SLOW_SITE = 2000;
const GAP_TO_MAKE_OUT_A_FIND = 16;

/** A site that can be panned, zoomed and searched, one floor at a time. */
export class SiteMap {
  #layout;
  #scene;
  #view = new Viewport();
  #floor = 0;
  #floorChoice;
  #site;
  #heat;
  #canvas = html("canvas");
  /** @type {Pen | null} */
  #pen = null;
  #viewMoved = false;
  #frame = 0;

  /**
   * @param {Layout} layout
   * @param {Scene} scene
   */
  constructor(layout, scene) {
    this.#layout = layout;
    this.#scene = scene;
    const isSlow = layout.nodes.length > NODES_OF_A_SLOW_SITE;
    this.#site = new Layer(this.#view, (context) => drawSite(this.#penOn(context)), isSlow);
    this.#heat = new Layer(this.#view, (on) => scene.congestion?.draw(this.#penOn(on)), isSlow);
    this.#heat.canvas.hidden = true;
    this.#floorChoice = choice(
      "Floor",
      layout.floors.map((name, floor) => [String(floor), name || "Main floor"]),
      (floor) => this.#showFloor(Number(floor)),
    );
    this.#floorChoice.hidden = layout.floors.length < 2;
    const key = legend([...scene.legend, ...siteLegend(layout)]);
    const heatKey = legend([
      ["Traffic", "traffic", "square"],
      ["Held up", "danger", "faint"],
    ]);
    heatKey.hidden = true;
    this.finder = this.#finder();
    const tools = html(
      "header",
      {},
      this.finder,
      this.#floorChoice,
      scene.congestion && this.#congestionSwitch(heatKey),
      zoomButtons(
        (factor) => this.#zoomOnCentre(factor),
        () => this.#fit(),
      ),
    );
    const footer = html("footer", {}, key, heatKey);
    const attributes = { class: "card map", "aria-label": "Map" };
    this.element = html("section", attributes, tools, this.#stage(), footer);
    onThemeChange(() => this.#drawAllAgain());
  }

  /** Draws now. For callers that are in an animation frame. */
  draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const { width, height } = this.#view;
    if (width > 0 && height > 0) {
      this.#site.update(this.#viewMoved);
      this.#heat.update(this.#viewMoved);
      this.#viewMoved = false;
      this.#pen = this.#penOn(blankContext(this.#canvas, width, height));
      this.#scene.paint(this.#pen);
    }
  }

  drawSoon() {
    this.#frame ||= requestAnimationFrame(() => this.draw());
  }

  congestionChanged() {
    this.#heat.invalidate();
    this.drawSoon();
  }

  /**
   * Brings a vehicle, node or lane into view, if it is not.
   *
   * @param {Picked} picked
   * @param {number} leastGap zooms in until nodes are so many pixels apart
   */
  reveal(picked, leastGap = 0) {
    const place = this.#placeOf(picked);
    const view = this.#view;
    if (place) {
      this.#showFloor(place.floor);
      const factor = leastGap / (this.#layout.pitch * view.scale);
      this.#move(() => {
        if (factor > 1) {
          view.zoom(factor, 0, 0);
        }
        if (factor > 1 || !view.shows(view.x(place.x), view.y(place.y), -10)) {
          view.centreOn(place.x, place.y);
        }
      });
    }
  }

  /** @param {Picked} picked */
  #placeOf({ kind, id }) {
    const layout = this.#layout;
    if (kind === "vehicle") {
      return this.#markers().find((marker) => marker.id === id);
    }
    if (kind !== "lane" && kind !== "node") {
      return null;
    }
    const node = kind === "lane" ? layout.lanes[Number(id)].from : (layout.nodesAt(id)[0] ?? -1);
    return node < 0
      ? null
      : { x: layout.xs[node], y: layout.ys[node], floor: layout.floorOf[node] };
  }

  #markers() {
    return this.#scene.markers?.() ?? [];
  }

  #stage() {
    const view = this.#view;
    const stage = html(
      "div",
      {
        class: "stage",
        tabindex: 0,
        role: "application",
        "aria-label": "Site map. Arrow keys pan, plus and minus zoom, and 0 shows all of it.",
      },
      this.#site.canvas,
      this.#heat.canvas,
      this.#canvas,
    );
    const pageScrolls = () => document.documentElement.scrollHeight > innerHeight + 1;
    attachGestures(
      stage,
      {
        pan: (dx, dy) => this.#move(() => view.pan(dx, dy)),
        zoom: (factor, x, y) => this.#move(() => view.zoom(factor, x, y)),
        reset: () => this.#fit(),
        tap: (x, y) => this.#scene.onPick(this.#pick(x, y)),
        describe: (x, y) => this.#nameOf(this.#pick(x, y)),
      },
      () => document.activeElement === stage || !pageScrolls(),
    );
    new ResizeObserver(() => {
      view.width = stage.clientWidth;
      view.height = stage.clientHeight;
      if (view.isFitted) {
        this.#fit();
      }
      this.#drawAllAgain();
      this.draw();
    }).observe(stage);
    return stage;
  }

  #finder() {
    const box = searchBox(this.#scene.markers ? "Find a vehicle or node" : "Find a node");
    box.addEventListener("input", () => box.setCustomValidity(""));
    box.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && box.value.trim()) {
        event.preventDefault();
        const found = pickByName(this.#layout, this.#markers(), box.value.trim());
        box.setCustomValidity(found ? "" : "Nothing on this site has such an id.");
        box.reportValidity();
        if (found) {
          box.value = "";
          this.reveal(found, GAP_TO_MAKE_OUT_A_FIND);
          this.#scene.onPick(found);
        }
      }
    });
    return box;
  }

  /** @param {HTMLElement} key */
  #congestionSwitch(key) {
    const toggle = button("Congestion", () => {
      const shown = Boolean(key.hidden);
      key.hidden = this.#heat.canvas.hidden = !shown;
      toggle.ariaPressed = String(shown);
      this.congestionChanged();
    });
    toggle.ariaPressed = "false";
    return toggle;
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #pick(x, y) {
    return this.#pen && pickAt(this.#pen, this.#markers(), x, y);
  }

  /** @param {Picked | null} picked */
  #nameOf(picked) {
    if (picked?.kind === "lane") {
      return `Lane ${this.#layout.laneName(Number(picked.id))}`;
    }
    return picked && `${sentence(picked.kind)} ${picked.id}`;
  }

  /** @param {number} floor */
  #showFloor(floor) {
    if (floor !== this.#floor) {
      this.#floor = floor;
      this.#floorChoice.value = String(floor);
      this.#fit();
    }
  }

  #fit() {
    const layout = this.#layout;
    this.#view.fit(layout.bounds(this.#floor), layout.pitch, layout.isGrid ? 14 : 22);
    this.#drawAllAgain();
  }

  /** @param {number} factor */
  #zoomOnCentre(factor) {
    const view = this.#view;
    this.#move(() => view.zoom(factor, view.width / 2, view.height / 2));
  }

  /** @param {() => void} change */
  #move(change) {
    change();
    this.#viewMoved = true;
    this.drawSoon();
  }

  #drawAllAgain() {
    this.#site.invalidate();
    this.congestionChanged();
  }

  /** @param {CanvasRenderingContext2D} context */
  #penOn(context) {
    return new Pen(context, this.#layout, this.#view, this.#floor);
  }
}
