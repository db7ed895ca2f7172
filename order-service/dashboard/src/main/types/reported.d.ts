/** The data in a report. A report carries the code that reads it, so this is no stored format. */
declare namespace Reported {
  type Any = Simulation | Plan | Schedule | Sizing;

  interface Titled {
    title: string;
    subtitle: string;
  }
  interface Figures extends Api.ServiceTimes {
    orders: number;
    lowestCharge?: number;
  }
  /** The stops of an order that have started. Their nodes are given if the site has stations. */
  interface Service {
    order: string;
    vehicle: string;
    stopsAt: number[];
    nodes?: string[];
  }

  interface Journey {
    vehicle: Api.Vehicle;
    /** Three numbers a visit: the node's number, the arrival and the departure. */
    visits: (number | null)[];
    charges: [at: number, charge: number][];
  }

  interface Simulation extends Titled {
    kind: "simulation";
    site: Api.Site;
    orders: Api.Order[];
    incidents: Api.Incident[];
    journeys: Journey[];
    services: Service[];
    unserved: { order: string; state: string; reason: string }[];
    stuck: Api.Wait[];
    figures: Figures;
    /** Where the journeys end, which is before the run does if they were cut. */
    end: number;
    isCut: boolean;
    /** Whether a set time ended the run before its orders did. */
    wasEnded: boolean;
  }

  interface Plan extends Titled {
    kind: "plan";
    problem: Api.Problem;
    plan: Api.Plan;
    /** Of the vehicles whose times no matrix gives. */
    speeds: Record<string, number>;
    /** Along lanes, by the numbers of both ends with a space between them. */
    ways: Record<string, { nodes: number[]; metres: number } | undefined>;
  }

  interface Schedule extends Titled {
    kind: "schedule";
    shop: { machines: number; jobs: { machine: number; duration: number }[][] };
    schedule: { jobs: number[][]; makespan: number };
    lowerBound: number;
  }

  interface Trial {
    planner: string;
    vehicles: number;
    complete: boolean;
    figures?: Figures;
    refusal?: string;
  }

  interface Sizing extends Titled {
    kind: "sizing";
    trials: Trial[];
    enough: { planner: string; vehicles: number }[];
    answer: string[];
  }
}
