/** @typedef {{left: number, top: number, right: number, bottom: number}} Bounds */
/** @typedef {Omit<Api.Lane, "from" | "to"> & {from: number, to: number, length: number}} Lane */

/** Below this share of its bounding box, a site named like a grid is drawn as a graph. */
const LEAST_GRID_FILL = 0.1;

/** A site's geometry, with nodes and lanes by number. `ys` grow downward, as on a screen. */
export class Layout {
  /** @type {Map<number, number>} */
  #laneByEnds = new Map();
  #numbers;

  /** @param {Api.Site} site */
  constructor(site) {
    this.stations = new Map((site.stations ?? []).map((station) => [station.id, station]));
    const listed = new Set(site.stations?.flatMap((station) => station.nodes));
    /** @type {Api.Node[]} */
    const nodes = site.nodes.map((node) =>
      listed.has(node.id) && !node.roles?.includes("station")
        ? { ...node, roles: [...(node.roles ?? []), "station"] }
        : node,
    );
    this.nodes = nodes;
    this.#numbers = new Map(nodes.map((node, number) => [node.id, number]));
    /** @type {Lane[]} */
    this.lanes = (site.lanes ?? []).map((lane) => {
      const [from, to] = [this.node(lane.from), this.node(lane.to)];
      return { ...lane, from, to, length: lane.length ?? this.straightLine(from, to) };
    });
    this.lanes.forEach(({ from, to, oneWay }, number) => {
      this.#laneByEnds.set(from * nodes.length + to, number);
      if (!oneWay) {
        this.#laneByEnds.set(to * nodes.length + from, number);
      }
    });
    this.groups = (site.groups ?? []).map((group) => ({
      id: group.id,
      nodes: (group.nodes ?? []).map((id) => this.node(id)),
      lanes: (group.lanes ?? []).map(({ from, to }) => [this.node(from), this.node(to)]),
    }));
    this.floors = [...new Set(nodes.map((node) => node.map ?? ""))].sort(
      new Intl.Collator("en", { numeric: true }).compare,
    );
    const floorNumbers = new Map(this.floors.map((name, number) => [name, number]));
    this.floorOf = Int32Array.from(nodes, (node) => floorNumbers.get(node.map ?? "") ?? 0);
    this.roles = new Set(nodes.flatMap((node) => node.roles ?? []));
    this.xs = Float64Array.from(nodes, (node) => node.x);
    this.ys = Float64Array.from(nodes, (node) => node.y);
    this.isGrid = this.#looksLikeGrid();
    // A grid reads like its file, with row 0 on top. Elsewhere y points up.
    if (!this.isGrid) {
      this.ys = this.ys.map((y) => -y);
    }
    /** The usual distance between neighbours, by which marks are sized. */
    this.pitch = this.#typicalGap();
  }

  /** @param {string} id */
  node(id) {
    return this.#numbers.get(id) ?? -1;
  }

  /**
   * The node with this id, or else those of the station.
   *
   * @param {string} place
   */
  nodesAt(place) {
    const ids = this.#numbers.has(place) ? [place] : (this.stations.get(place)?.nodes ?? []);
    return ids.map((id) => this.node(id));
  }

  /**
   * The number of a lane that leads from one node to another, or -1.
   *
   * @param {number} from
   * @param {number} to
   */
  lane(from, to) {
    return this.#laneByEnds.get(from * this.nodes.length + to) ?? -1;
  }

  /** @param {number} number */
  laneName(number) {
    const { from, to, oneWay } = this.lanes[number];
    return `${this.nodes[from].id} ${oneWay ? "→" : "↔"} ${this.nodes[to].id}`;
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  straightLine(from, to) {
    const [one, other] = [this.nodes[from], this.nodes[to]];
    return Math.hypot(one.x - other.x, one.y - other.y, (one.z ?? 0) - (other.z ?? 0));
  }

  /**
   * @param {number} node
   * @param {Api.Role} role
   */
  hasRole(node, role) {
    return this.nodes[node].roles?.includes(role) ?? false;
  }

  /**
   * @param {number} floor
   * @returns {Bounds}
   */
  bounds(floor) {
    const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
    for (let node = 0; node < this.nodes.length; node++) {
      if (this.floorOf[node] === floor) {
        box.left = Math.min(box.left, this.xs[node]);
        box.right = Math.max(box.right, this.xs[node]);
        box.top = Math.min(box.top, this.ys[node]);
        box.bottom = Math.max(box.bottom, this.ys[node]);
      }
    }
    return box;
  }

  #looksLikeGrid() {
    const { left, top, right, bottom } = this.bounds(0);
    return (
      this.floors.length === 1 &&
      this.lanes.length > 0 &&
      this.nodes.length >= LEAST_GRID_FILL * (right - left + 1) * (bottom - top + 1) &&
      this.nodes.every(({ id, x, y }) => id === `${x | 0},${y | 0}` && x % 1 === 0 && y % 1 === 0)
    );
  }

  #typicalGap() {
    const { xs, ys } = this;
    const gaps = Float64Array.from(this.lanes, ({ from, to }) =>
      Math.hypot(xs[from] - xs[to], ys[from] - ys[to]),
    )
      .filter((gap) => gap > 0)
      .sort();
    const { left, top, right, bottom } = this.bounds(0);
    const evenlySpread = Math.max(right - left, bottom - top) / Math.sqrt(this.nodes.length);
    // Long lanes that criss-cross say nothing of how close the nodes are.
    const alongLanes = gaps[Math.floor(gaps.length / 3)] ?? evenlySpread / 2;
    return this.isGrid ? 1 : Math.min(alongLanes, 0.6 * evenlySpread) || 1;
  }
}
