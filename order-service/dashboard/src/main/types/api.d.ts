/** What the pages read of the HTTP API and the file formats. */
declare namespace Api {
  type Role = "station" | "parking" | "charger";
  type StopKind = "pickup" | "delivery" | "visit";

  interface Node {
    id: string;
    x: number;
    y: number;
    z?: number;
    map?: string;
    roles?: Role[];
    capacity?: number;
  }
  interface Lane {
    id?: string;
    from: string;
    to: string;
    length?: number;
    maxSpeed?: number;
    oneWay?: boolean;
    vehicleTypes?: string[];
  }
  interface Group {
    id: string;
    nodes?: string[];
    lanes?: { from: string; to: string }[];
  }
  interface Station {
    id: string;
    nodes: string[];
    parameters?: Record<string, unknown>;
  }
  interface Vehicle {
    id: string;
    start: string;
    type?: string;
    size?: number;
    speed?: number;
    capacity?: number;
    skills?: string[];
  }
  interface Site {
    id: string;
    nodes: Node[];
    lanes?: Lane[];
    groups?: Group[];
    stations?: Station[];
    vehicles: Vehicle[];
  }
  interface Clock {
    seconds: number;
    speed: number;
  }

  interface Stop {
    node: string;
    latest?: number | null;
    duration?: number;
    parameters?: Record<string, unknown>;
  }
  interface ListedStop extends Stop {
    kind: StopKind;
    load?: number;
  }
  interface Order {
    id: string;
    release?: number;
    pickup?: Stop;
    delivery?: Stop;
    visit?: Stop;
    stops?: ListedStop[];
    metadata?: Record<string, string>;
    load?: number;
    priority?: number;
    vehicle?: string;
    skills?: string[];
    after?: string[];
  }
  interface StopStatus {
    node: string;
    station?: string;
    state: "pending" | "started" | "finished";
    startedAt?: number;
  }
  interface Waiting {
    behindVehicle?: string | null;
    stuck: boolean;
  }
  interface HistoryEntry {
    state: string;
    at: number;
    time: string;
    event?: string;
    vehicle?: string;
    reason?: string;
    author?: string;
  }
  interface OrderStatus {
    id: string;
    state: string;
    vehicle: string | null;
    eta: number | null;
    reason: string | null;
    waiting: Waiting | null;
    pending: string | null;
    finishedAt: number | null;
    stops?: StopStatus[];
    order: Order | null;
    history: HistoryEntry[];
  }
  interface OrderPage {
    orders: OrderStatus[];
    next: string | null;
  }

  interface Step {
    node: string;
    start: number;
    end: number;
    stop?: { order: string; kind: StopKind } | null;
  }
  interface VehicleStatus {
    id: string;
    state: string;
    node: string;
    step: Step | null;
    aboard: string[];
    reason: string | null;
    waiting: Waiting | null;
    charge?: number | null;
    charging?: boolean;
  }
  interface ClosedLane {
    from: string;
    to: string;
    until: number;
  }
  interface Vehicles {
    at: number;
    vehicles: VehicleStatus[];
    closedLanes: ClosedLane[];
  }
  interface Reservation {
    vehicle: string;
    node: string;
    steps: (Step & { released: boolean })[];
  }
  type Move = [vehicle: string, action: string, node: string, at: number];
  interface Incident {
    type: string;
    at: number;
    vehicle?: string | Vehicle;
    from?: string;
    to?: string;
    seconds?: number;
  }
  interface Verdict {
    applied: boolean;
    reason: string | null;
  }
  interface Wait {
    vehicle: string;
    node: string;
    reason: string;
  }

  interface ServiceTimes {
    delivered: number;
    makespan: number;
    meanServiceTime: number;
    p95ServiceTime: number;
    tardiness: number;
  }
  interface Summary extends ServiceTimes {
    orders: Record<string, number>;
    brokenVehicles: string[];
    stuck: Wait[];
  }
  interface Stretch {
    from: number;
    delivered: number;
    tardiness: number;
    meanServiceTime: number;
  }
  interface Figures {
    step: number;
    points: Stretch[];
  }

  interface BatchVehicle extends Vehicle {
    end?: string;
    assistants?: { speed: number };
  }
  interface BatchOrder extends Order {
    byVehicle?: Record<string, { duration?: number }>;
  }
  interface Problem extends Site {
    vehicles: BatchVehicle[];
    orders?: BatchOrder[];
  }
  interface Flight {
    assistant: number;
    order: string;
    from: number;
    to: number;
    at: number;
  }
  interface Route {
    vehicle: string;
    stops: { order: string; kind: StopKind; at: number; index?: number; node?: string }[];
    flights?: Flight[];
    endAt: number;
  }
  interface PlanSummary {
    objective: string;
    orders: number;
    served: number;
    vehicles: number;
    distance: number;
    time: number;
    makespan: number;
    tardiness: number;
    cost: number;
    profit?: number;
    optimal: boolean;
  }
  interface Plan {
    summary: PlanSummary;
    routes: Route[];
    unassigned: { order: string; reason: string }[];
    front?: Plan[];
  }
}
